namespace RateHpc;

/// <summary>A payoff of your own, written once for every vector width.</summary>
public interface IPayoff
{
    /// <summary>The amount paid at expiry, on each path.</summary>
    /// <param name="rate">The short rate at expiry; under <c>Gbm</c>, the asset's price.</param>
    /// <param name="bonds">The prices at expiry of the zero bonds that the instrument asked for, in that order.</param>
    V Amount<V>(V rate, ReadOnlySpan<V> bonds)
        where V : struct, ILanes<V>;
}

internal abstract class CustomPayoff
{
    public abstract void Fill<V>(PathRow amounts, Snapshot at, int[] bondSlots, int lanes)
        where V : struct, ILanes<V>;
}

/// <summary>Generic in the payoff's type, so that a struct is inlined into the loop.</summary>
internal sealed class CustomPayoff<TPayoff>(TPayoff payoff) : CustomPayoff
    where TPayoff : IPayoff
{
    [MethodImpl(Kernel)]
    public override void Fill<V>(PathRow amounts, Snapshot at, int[] bondSlots, int lanes)
    {
        var rate = at.Rate;
        var bonds = new V[bondSlots.Length];
        for (nint i = 0; i < lanes; i += V.Count)
        {
            for (int j = 0; j < bonds.Length; j++)
                bonds[j] = at.Bond(bondSlots[j]).Load<V>(i);
            amounts.Store(payoff.Amount<V>(rate.Load<V>(i), bonds), i);
        }
    }
}
