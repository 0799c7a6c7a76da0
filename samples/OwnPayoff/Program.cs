using RateHpc;

using var timeout = new CancellationTokenSource(TimeSpan.FromMinutes(1));
var progress = new Progress<double>(done => Console.Error.Write($"\r{done:P0} "));
var model = new Cir(r0: 0.03, kappa: 0.5, theta: 0.04, sigma: 0.06);
var digital = Instrument.Custom(expiry: 2, bondMaturities: [], new Digital(strike: 0.04));
Console.WriteLine(Pricer.Price(model, digital, new() { Tolerance = 1e-3 }, progress, timeout.Token));

// Pays 1 if the short rate ends above the strike. V holds one number per path.
internal readonly struct Digital(double strike) : IPayoff
{
    public V Amount<V>(V rate, ReadOnlySpan<V> bonds) where V : struct, ILanes<V> => V.Where(V.Less(strike, rate), 1, 0);
}
