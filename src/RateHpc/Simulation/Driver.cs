using System.Runtime.ExceptionServices;

namespace RateHpc;

/// <summary>Hands numbered items to threads. It knows nothing of finance.</summary>
internal static class Driver
{
    /// <summary>Enough for threads to end nearly together, and few enough that they seldom meet at the counter.</summary>
    private const long ChunksPerThread = 64;

    /// <summary>Runs every item, in no fixed order, and returns the workers. Threads share one counter, touched once per chunk of items.</summary>
    public static List<TWorker> ForEach<TWorker>(
        (long First, long Count) items,
        Execution execution,
        Func<Arena, TWorker> create,
        Action<TWorker, long> work
    )
    {
        int threads = (int)Math.Clamp(items.Count, 1, execution.Threads);
        long chunk = 1L << (int)long.Log2(Math.Max(1, items.Count / (ChunksPerThread * threads)));
        long taken = 0;
        long done = 0;
        var workers = new List<TWorker>();
        ExceptionDispatchInfo? failure = null;
        void Run(int thread)
        {
            using var arena = new Arena();
            try
            {
                var worker = create(arena);
                while (failure is null)
                {
                    long start = Interlocked.Add(ref taken, chunk) - chunk;
                    if (start >= items.Count)
                        break;
                    long end = Math.Min(items.Count, start + chunk);
                    for (long i = start; i < end; i++)
                    {
                        execution.Cancellation.ThrowIfCancellationRequested();
                        work(worker, items.First + i);
                    }
                    execution.Progress?.Report((double)Interlocked.Add(ref done, end - start) / items.Count);
                }
                lock (workers)
                    workers.Add(worker);
            }
            catch (Exception error)
            {
                failure ??= ExceptionDispatchInfo.Capture(error);
            }
        }
        if (threads == 1)
            Run(0);
        else
            Parallel.For(0, threads, new ParallelOptions { MaxDegreeOfParallelism = threads }, Run);
        failure?.Throw();
        return workers;
    }

    /// <summary>The same for items from 0 that need no worker.</summary>
    public static void ForEach(int count, Execution execution, Action<int> work) =>
        ForEach((0, count), execution, _ => work, (run, item) => run((int)item));

    /// <summary>
    /// Makes items in the background and yields them in order. Each slot owns its buffers and is refilled only after the reader has
    /// moved on from it, so memory is bounded and a slow reader holds the workers back. A slot is given a token that is cancelled
    /// when the reader leaves, so that it does not finish items that nobody will read.
    /// </summary>
    public static IEnumerable<T> InOrder<T>(
        long count,
        int slots,
        Execution execution,
        Func<Arena, CancellationToken, Func<long, T>> createSlot
    )
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(execution.Cancellation);
        slots = (int)Math.Min(slots, count);
        var arenas = new Arena[slots];
        var makers = new Func<long, T>[slots];
        var pending = new Task<T>?[slots];
        var scheduler = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, execution.Threads).ConcurrentScheduler;
        void Begin(long item) =>
            pending[item % slots] = Task.Factory.StartNew(() => makers[item % slots](item), stop.Token, TaskCreationOptions.None, scheduler);
        try
        {
            for (int slot = 0; slot < slots; slot++)
            {
                arenas[slot] = new Arena();
                makers[slot] = createSlot(arenas[slot], stop.Token);
                Begin(slot);
            }
            for (long item = 0; item < count; item++)
            {
                // The check follows the wait, so that a cancelled reader always gets its own token's exception.
                Wait(pending[item % slots]);
                execution.Cancellation.ThrowIfCancellationRequested();
                yield return pending[item % slots]!.GetAwaiter().GetResult();
                execution.Progress?.Report((item + 1.0) / count);
                if (item + slots < count)
                    Begin(item + slots);
            }
        }
        finally
        {
            stop.Cancel();

            // No arena may be freed under a running task. The reader has already seen the failure that matters.
            foreach (Task? task in pending)
                Wait(task);
            foreach (var arena in arenas)
                arena?.Dispose();
        }
    }

    /// <summary>Waits for the end of a task, whether it succeeds or not.</summary>
    private static void Wait(Task? task) => task?.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
}
