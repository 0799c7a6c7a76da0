using RateHpc;

var model = new HullWhite(Curve.Flat(0.03), kappa: 0.1, sigma: 0.01);
double[] fixings = [0.5, 1, 1.5, 2, 2.5, 3];
var lookback = Instrument.PathDependent(fixings, bondTenors: [0.5], new Lookback(strike: 0.035, lastDate: fixings.Length - 1));
Console.WriteLine(Pricer.Price(model, lookback, new() { Tolerance = 1e-5 }));

// A caplet on the highest of the six-month rates, paid six months after the last. V holds one number per path.
internal readonly struct Lookback(double strike, int lastDate) : IPathPayoff
{
    public int StateSize => 1;

    public V Amount<V>(int dateIndex, V rate, ReadOnlySpan<V> bonds, Span<V> state) where V : struct, ILanes<V>
    {
        V fixing = (1 / bonds[0] - 1) / 0.5;
        state[0] = V.Max(state[0], fixing - strike);
        return dateIndex == lastDate ? 0.5 * state[0] * bonds[0] : 0;
    }
}
