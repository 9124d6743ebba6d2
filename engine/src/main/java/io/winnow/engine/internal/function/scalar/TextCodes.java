package io.winnow.engine.internal.function.scalar;

import static io.winnow.engine.internal.function.scalar.ScalarFunction.strict;

import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Signature;
import io.winnow.engine.internal.function.scalar.ScalarFunction.Risk;
import io.winnow.engine.internal.text.Utf8;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;

/** Between text and codes for it: code points, digests and Soundex. */
final class TextCodes {
  private static final String HEX_DIGITS = "0123456789abcdef";

  /** From A to Z. A vowel's 0 parts two equal digits; H and W do not. */
  private static final String SOUNDEX_DIGITS = "0123012-02245501262301-202";

  private static final int SOUNDEX_LENGTH = 4;

  private TextCodes() {}

  static List<ScalarFunction> entries() {
    DataType text = DataType.TEXT;
    return List.of(
        strict(
            "ASCII",
            Signature.of(DataType.INTEGER, text),
            Risk.NONE,
            call -> TextCodes::firstCodePoint),
        strict(
            "CHR",
            Signature.of(text, DataType.BIGINT),
            Risk.OPERANDS,
            call -> TextCodes::character),
        digest("MD5", "MD5"),
        digest("SHA1", "SHA-1"),
        digest("SHA256", "SHA-256"),
        digest("SHA512", "SHA-512"),
        strict(
            "SOUNDEX",
            Signature.of(text, text),
            Risk.NONE,
            call -> arguments -> soundex(arguments, 0)),
        strict(
            "DIFFERENCE",
            Signature.of(DataType.INTEGER, text, text),
            Risk.NONE,
            call -> TextCodes::sharedSoundexPlaces));
  }

  private static Vector firstCodePoint(Arguments arguments) {
    BytesVector text = arguments.bytes(0);
    return arguments.mapToLongs(
        DataType.INTEGER,
        row -> {
          int start = text.starts()[row];
          return start == text.ends()[row]
              ? 0
              : Utf8.decode(text.data(), start, Utf8.next(text.data(), start, text.ends()[row]));
        });
  }

  private static Vector character(Arguments arguments) {
    BytesVectorWriter results = new BytesVectorWriter(DataType.TEXT, arguments);
    return results.write(
        row -> {
          long code = arguments.longAt(0, row);
          if (code < 0 || code > Character.MAX_CODE_POINT) {
            throw new ValueException(
                SqlState.DATA_EXCEPTION, "CHR failed: " + code + " is no code point.");
          }
          results.addCodePoint((int) code);
        });
  }

  /** In hexadecimal, of text or of bytes. */
  private static ScalarFunction digest(String name, String algorithm) {
    return strict(
        name,
        Signature.of(DataType.TEXT, DataType.BINARY),
        Risk.NONE,
        call ->
            arguments -> {
              BytesVector values = arguments.bytes(0);
              MessageDigest digest = newDigest(algorithm);
              BytesVectorWriter results = new BytesVectorWriter(DataType.TEXT, arguments);
              return results.write(
                  row -> {
                    digest.update(
                        values.data(),
                        values.starts()[row],
                        values.ends()[row] - values.starts()[row]);
                    byte[] hash = digest.digest();
                    int at = results.extend(2 * hash.length);
                    byte[] target = results.data();
                    for (byte unit : hash) {
                      target[at++] = (byte) HEX_DIGITS.charAt(unit >> 4 & 15);
                      target[at++] = (byte) HEX_DIGITS.charAt(unit & 15);
                    }
                  });
            });
  }

  private static MessageDigest newDigest(String algorithm) {
    try {
      return MessageDigest.getInstance(algorithm);
    } catch (NoSuchAlgorithmException e) {
      throw new WinnowException(SqlState.NOT_SUPPORTED, "This Java has no " + algorithm + ".", e);
    }
  }

  /** Only the letters from A to Z count. Text with none has the empty code. */
  private static BytesVector soundex(Arguments arguments, int index) {
    BytesVector text = arguments.bytes(index);
    BytesVectorWriter results = new BytesVectorWriter(DataType.TEXT, arguments);
    return results.write(
        row -> {
          int length = 0;
          char previous = 0;
          for (int at = text.starts()[row];
              at < text.ends()[row] && length < SOUNDEX_LENGTH;
              at++) {
            int letter = (text.data()[at] | 0x20) - 'a';
            char digit =
                letter < 0 || letter >= SOUNDEX_DIGITS.length() ? 0 : SOUNDEX_DIGITS.charAt(letter);
            if (digit != 0 && (length == 0 || digit != '-')) {
              if (length == 0 || (digit != '0' && digit != previous)) {
                results.add(length++ == 0 ? (char) ('A' + letter) : digit);
              }
              previous = digit;
            }
          }
          for (; length > 0 && length < SOUNDEX_LENGTH; length++) {
            results.add('0');
          }
        });
  }

  private static Vector sharedSoundexPlaces(Arguments arguments) {
    BytesVector left = soundex(arguments, 0);
    BytesVector right = soundex(arguments, 1);
    return arguments.mapToLongs(
        DataType.INTEGER,
        row -> {
          int shared = 0;
          for (int a = left.starts()[row], b = right.starts()[row];
              a < left.ends()[row] && b < right.ends()[row];
              a++, b++) {
            shared += left.data()[a] == right.data()[b] ? 1 : 0;
          }
          return shared;
        });
  }
}
