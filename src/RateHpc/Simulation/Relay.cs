namespace RateHpc;

/// <summary>
/// Threads that make items side by side and deliver them one at a time, in order. Whoever finishes the item that is due delivers it and
/// any that are ready behind it. So an item is mostly still in that thread's cache, and no thread is set aside to deliver.
/// </summary>
internal sealed class Relay<T>
{
    private readonly object _gate = new();
    private readonly int _count;
    private readonly Action<T> _deliver;
    private readonly Stack<Func<int, T>> _idle;

    /// <summary>By the item's number modulo the number of makers. An item keeps its place until it has been delivered.</summary>
    private readonly Made?[] _ready;
    private int _taken;
    private int _delivered;
    private bool _hasFailed;

    private Relay(int count, Func<int, T>[] makers, Action<T> deliver)
    {
        _count = count;
        _deliver = deliver;
        _idle = new(makers);
        _ready = new Made?[makers.Length];
    }

    /// <summary>A maker owns its buffers, and is not used again until its item is delivered. Spare ones let threads run ahead.</summary>
    public static void Run(int count, Func<int, T>[] makers, Action<T> deliver, Execution execution)
    {
        var relay = new Relay<T>(count, makers, deliver);
        Driver.ForEach(Math.Min(count, execution.Threads), execution, _ => relay.Work());
    }

    private void Work()
    {
        try
        {
            while (Take(out int item) is { } maker)
            {
                for (var due = Finish(item, new(maker(item), maker)); due is not null; due = Pass(due))
                    _deliver(due.Value);
            }
        }
        catch
        {
            Fail();
            throw;
        }
    }

    /// <summary>Waits for a maker. Null once every item is taken, or a thread has failed.</summary>
    private Func<int, T>? Take(out int item)
    {
        lock (_gate)
        {
            while (!IsOver && _idle.Count == 0)
                Monitor.Wait(_gate);
            item = _taken;
            if (IsOver)
                return null;
            _taken++;
            return _idle.Pop();
        }
    }

    private bool IsOver => _hasFailed || _taken == _count;

    /// <summary>Returns the item if it is due, and otherwise leaves it for another thread to deliver.</summary>
    private Made? Finish(int item, Made made)
    {
        lock (_gate)
        {
            _ready[item % _ready.Length] = made;
            return item == _delivered ? made : null;
        }
    }

    /// <summary>Frees the maker of an item that has been delivered. Returns the next item if it is ready.</summary>
    private Made? Pass(Made delivered)
    {
        lock (_gate)
        {
            _ready[_delivered % _ready.Length] = null;
            _delivered++;
            _idle.Push(delivered.Maker);
            Monitor.PulseAll(_gate);
            return _ready[_delivered % _ready.Length];
        }
    }

    private void Fail()
    {
        lock (_gate)
        {
            _hasFailed = true;
            Monitor.PulseAll(_gate);
        }
    }

    private sealed record Made(T Value, Func<int, T> Maker);
}
