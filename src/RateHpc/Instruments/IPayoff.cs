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

internal abstract unsafe class CustomPayoff
{
    public abstract void Fill<V>(double* amounts, double* rate, double* bondRows, int[] slots, int lanes)
        where V : struct, ILanes<V>;
}

/// <summary>Generic in the payoff's type, so that a struct is inlined into the loop.</summary>
internal sealed unsafe class CustomPayoff<TPayoff>(TPayoff payoff) : CustomPayoff
    where TPayoff : IPayoff
{
    [MethodImpl(Kernel)]
    public override void Fill<V>(double* amounts, double* rate, double* bondRows, int[] slots, int lanes)
    {
        var bonds = new V[slots.Length];
        for (nint i = 0; i < lanes; i += V.Count)
        {
            for (int j = 0; j < bonds.Length; j++)
                bonds[j] = V.Load(bondRows + slots[j] * Row.Stride + i);
            V.Store(payoff.Amount<V>(V.Load(rate + i), bonds), amounts + i);
        }
    }
}
