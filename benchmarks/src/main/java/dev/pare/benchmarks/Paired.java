package dev.pare.benchmarks;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Objects;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Runs both sides of a comparison by turns, each for a fraction of a millisecond. On a shared machine the speed drifts by
 * far more than the differences of interest, and this way it drifts for both alike.
 */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class Paired {

    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    @Param("redact: Pare / DTO")
    public String name;

    private final Sink sink = new Sink();
    private Comparison comparison;

    /** The sums of one iteration. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Tally {
        public long runs;
        public long contenderNanos;
        public long contenderBytes;
        public long baselineNanos;
        public long baselineBytes;
    }

    @Setup
    public void setUp() throws IOException {
        comparison = Objects.requireNonNull(Comparisons.all().get(name), name).make();
    }

    @Benchmark
    public long round(Tally tally) throws IOException {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        tally.contenderNanos += time(comparison.contender());
        long between = THREADS.getCurrentThreadAllocatedBytes();
        tally.baselineNanos += time(comparison.baseline());
        tally.baselineBytes += THREADS.getCurrentThreadAllocatedBytes() - between;
        tally.contenderBytes += between - before;
        tally.runs += comparison.repeats();
        return sink.count;
    }

    private long time(Contender side) throws IOException {
        long start = System.nanoTime();
        for (int i = comparison.repeats(); i > 0; i--) {
            side.write(sink);
        }
        return System.nanoTime() - start;
    }
}
