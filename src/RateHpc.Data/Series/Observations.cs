using System.Runtime.InteropServices;

namespace RateHpc.Data;

/// <summary>The values of a series as they are gathered from its parts. One list serves series after series.</summary>
internal sealed class Observations
{
    private readonly List<double> _times = [];
    private readonly List<double> _rates = [];
    private readonly List<(Sheet Sheet, int Row)> _places = [];
    private RowTimes _lastTimes = RowTimes.Unknown;

    public int Count => _times.Count;

    public void Start(int most)
    {
        _times.Clear();
        _rates.Clear();
        _places.Clear();
        _times.EnsureCapacity(most);
        _rates.EnsureCapacity(most);
        _places.EnsureCapacity(most);
    }

    public void Add(double time, double rate, Sheet sheet, int row)
    {
        _times.Add(time);
        _rates.Add(rate);
        _places.Add((sheet, row));
    }

    /// <summary>Oldest first. A repeated time counts once, and must repeat its value.</summary>
    public (RowTimes Times, double[] Rates) InOrder(string name, bool dated)
    {
        if (IsRising())
            return (Shared(CollectionsMarshal.AsSpan(_times), dated), [.. _rates]);
        var kept = new List<int>(Count);
        foreach (int next in Enumerable.Range(0, Count).OrderBy(index => _times[index]))
        {
            if (kept is not [.., var last] || _times[last] != _times[next])
                kept.Add(next);
            else if (_rates[last] != _rates[next])
                throw Clash(name, dated, last, next);
        }
        return (Shared([.. kept.Select(index => _times[index])], dated), [.. kept.Select(index => _rates[index])]);
    }

    private bool IsRising()
    {
        for (int index = 1; index < Count; index++)
        {
            if (_times[index] <= _times[index - 1])
                return false;
        }
        return true;
    }

    /// <summary>The series of a wide table mostly have the same times, which are then held once.</summary>
    private RowTimes Shared(ReadOnlySpan<double> times, bool dated)
    {
        if (dated != _lastTimes.Dated || !times.SequenceEqual(_lastTimes.Values))
            _lastTimes = new(times.ToArray(), dated);
        return _lastTimes;
    }

    private InvalidInputException Clash(string name, bool dated, int first, int second)
    {
        string At(int index) => Invariant($"{_rates[index]} at {_places[index].Sheet.Place(_places[index].Row)}");
        string when = RateSeries.Describe(_times[first], dated);
        var (one, other) = (_places[first].Sheet, _places[second].Sheet);
        string choice = one.Path == other.Path && one.Name != other.Name ? ", or choose a sheet with options.Layout.Sheet" : "";
        return new($"The series '{name}' has two values for {when}: {At(first)}, and {At(second)}. Remove the wrong one{choice}.");
    }
}
