package org.ausheight.io;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.commons.io.function.IOConsumer;

/** Work that other threads do, and whose results this thread takes in order, with only a few in hand at once. */
public final class InOrder<T> implements AutoCloseable {
    private final ExecutorService workers;
    private final Deque<Future<T>> pending = new ArrayDeque<>();
    private final int ahead;
    private final IOConsumer<T> taker;

    public InOrder(int threads, int ahead, IOConsumer<T> taker) {
        workers = Executors.newFixedThreadPool(threads);
        this.ahead = ahead;
        this.taker = taker;
    }

    public void submit(Callable<T> task) throws IOException {
        pending.add(workers.submit(task));
        takeAllBut(ahead);
    }

    public void finish() throws IOException {
        takeAllBut(0);
    }

    private void takeAllBut(int count) throws IOException {
        try {
            while (pending.size() > count) {
                taker.accept(pending.remove().get());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("The work was interrupted.");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException unchecked) {
                throw unchecked;
            } else if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof IOException failure ? failure : new IOException(e);
        }
    }

    /** Not by interruption, which would close the channel of a grid that is being read. */
    @Override
    public void close() {
        pending.forEach(task -> task.cancel(false));
        workers.shutdown();
    }
}
