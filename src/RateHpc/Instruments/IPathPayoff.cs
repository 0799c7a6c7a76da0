namespace RateHpc;

/// <summary>A payoff of your own that remembers its path, written once for every vector width. Many threads call it at once.</summary>
public interface IPathPayoff
{
    /// <summary>How many numbers each path remembers, up to 256.</summary>
    int StateSize { get; }

    /// <summary>The amount paid on a date, on each path. For a payment that is fixed now and made later, multiply by that bond.</summary>
    /// <param name="dateIndex">Which of the instrument's dates it is, from 0. A path sees them in order.</param>
    /// <param name="rate">The short rate on that date; under <c>Gbm</c>, the asset's price.</param>
    /// <param name="bonds">The prices on that date of the zero bonds that the instrument asked for, in that order.</param>
    /// <param name="state">What the path remembers: zeros on the first date, and then whatever the last call left.</param>
    V Amount<V>(int dateIndex, V rate, ReadOnlySpan<V> bonds, Span<V> state)
        where V : struct, ILanes<V>;
}
