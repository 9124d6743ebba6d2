package io.winnow.adapter.internal.rex;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.EnumUtils;
import org.apache.calcite.adapter.enumerable.RexToLixTranslator;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.linq4j.tree.BlockBuilder;
import org.apache.calcite.linq4j.tree.ClassDeclaration;
import org.apache.calcite.linq4j.tree.ClassDeclarationFinder;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.linq4j.tree.MemberDeclaration;
import org.apache.calcite.linq4j.tree.ParameterExpression;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLambda;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexProgramBuilder;
import org.apache.calcite.sql.validate.SqlConformanceEnum;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.ClassBodyEvaluator;
import org.jspecify.annotations.Nullable;

/** Has Calcite compile one call that the engine has no code for. Thread-safe. */
public final class FunctionCompiler {
  private static final int CACHED_CLASSES = 256;

  /** What the generated classes implement. An instance may keep state, so it serves one thread. */
  public interface Generated {
    @Nullable Object apply(DataContext root, @Nullable Object[] arguments);
  }

  private final Cache<String, Class<?>> classesBySource =
      CacheBuilder.newBuilder().maximumSize(CACHED_CLASSES).build();
  private final Cache<RexCall, Class<?>> classesByCall =
      CacheBuilder.newBuilder().weakKeys().maximumSize(CACHED_CLASSES).build();
  private final ClassLoader loader =
      new EitherLoader(Thread.currentThread().getContextClassLoader());

  /** Whether an operand is compiled in, and so is no argument of the generated class. */
  static boolean isInlined(RexNode operand) {
    return operand instanceof RexLiteral || operand instanceof RexLambda;
  }

  /** Synchronised because Calcite's type factory is not thread-safe. */
  synchronized Class<?> compile(RexCall call, RexBuilder builder) {
    Class<?> compiled = classesByCall.getIfPresent(call);
    if (compiled == null) {
      compiled =
          classesBySource.asMap().computeIfAbsent(source(call, builder), code -> cook(call, code));
      classesByCall.put(call, compiled);
    }
    return compiled;
  }

  private static String source(RexCall call, RexBuilder builder) {
    JavaTypeFactory types = (JavaTypeFactory) builder.getTypeFactory();
    RelDataTypeFactory.Builder row = types.builder();
    List<RexNode> operands = new ArrayList<>();
    for (RexNode operand : call.getOperands()) {
      if (isInlined(operand)) {
        operands.add(operand);
      } else {
        operands.add(builder.makeInputRef(operand.getType(), row.getFieldCount()));
        row.add("a" + row.getFieldCount(), operand.getType());
      }
    }
    RelDataType rowType = row.build();
    RexProgramBuilder program = new RexProgramBuilder(rowType, builder);
    program.addProject(call.clone(call.getType(), operands), "result");
    ParameterExpression arguments = Expressions.parameter(Object[].class, "arguments");
    RexToLixTranslator.InputGetter getter =
        (block, index, storage) -> {
          Expression argument = Expressions.arrayIndex(arguments, Expressions.constant(index));
          RelDataType type = rowType.getFieldList().get(index).getType();
          return type.isStruct()
              ? Expressions.convert_(argument, Object[].class)
              : EnumUtils.convert(
                  argument,
                  storage != null && !type.isNullable() ? storage : types.getJavaClass(type));
        };
    BlockBuilder body = new BlockBuilder();
    try {
      Expression result =
          RexToLixTranslator.translateProjects(
                  program.getProgram(),
                  types,
                  SqlConformanceEnum.LENIENT,
                  body,
                  null,
                  null,
                  DataContext.ROOT,
                  getter,
                  null)
              .get(0);
      body.add(Expressions.return_(null, Expressions.box(result)));
    } catch (RuntimeException | AssertionError e) {
      throw unsupported(call, e);
    }
    MemberDeclaration method =
        Expressions.methodDecl(
            Modifier.PUBLIC,
            Object.class,
            "apply",
            List.of(DataContext.ROOT, arguments),
            body.toBlock());
    // The finder moves constants and function objects out of the method, into fields.
    ClassDeclaration declaration =
        Expressions.classDecl(Modifier.PUBLIC, "Call", null, List.of(), List.of(method))
            .accept(ClassDeclarationFinder.create());
    return Expressions.toString(declaration.memberDeclarations, "\n", false);
  }

  private Class<?> cook(RexCall call, String source) {
    ClassBodyEvaluator janino = new ClassBodyEvaluator();
    janino.setImplementedInterfaces(new Class<?>[] {Generated.class});
    janino.setParentClassLoader(loader);
    try {
      janino.cook(source);
    } catch (CompileException e) {
      throw unsupported(call, e);
    }
    return janino.getClazz();
  }

  private static WinnowException unsupported(RexCall call, Throwable cause) {
    List<String> types =
        call.getOperands().stream().map(o -> TypeMapping.toEngine(o.getType()).toString()).toList();
    return new WinnowException(
        SqlState.NOT_SUPPORTED,
        call.getOperator().getName()
            + " cannot be computed for ("
            + String.join(", ", types)
            + ").",
        cause);
  }

  /** Finds Winnow's and Calcite's classes, and also the user's functions, which its host loads. */
  private static final class EitherLoader extends ClassLoader {
    private final @Nullable ClassLoader host;

    EitherLoader(@Nullable ClassLoader host) {
      super(FunctionCompiler.class.getClassLoader());
      this.host = host;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      return Class.forName(name, false, host);
    }
  }
}
