package io.winnow.test.differential;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Tells from outside the engine whether the threads of its pool have worked on rows. */
final class WorkerThreads {
  private static final Pattern NAME = Pattern.compile("winnow-\\d+");
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  /** A thread that wakes and finds nothing left to do allocates far less. */
  private static final long MIN_WORK_BYTES = 8 << 10;

  private final Map<Long, Long> bytesAtStart = allocatedBytes();

  /** Whether one has since this was made. */
  boolean haveWorked() {
    return allocatedBytes().entrySet().stream()
        .anyMatch(
            now -> now.getValue() - bytesAtStart.getOrDefault(now.getKey(), 0L) > MIN_WORK_BYTES);
  }

  private static Map<Long, Long> allocatedBytes() {
    Map<Long, Long> bytes = new HashMap<>();
    Arrays.stream(THREADS.getThreadInfo(THREADS.getAllThreadIds()))
        .filter(thread -> thread != null && NAME.matcher(thread.getThreadName()).matches())
        .forEach(t -> bytes.put(t.getThreadId(), THREADS.getThreadAllocatedBytes(t.getThreadId())));
    return bytes;
  }
}
