using RateHpc;
using RateHpc.Data;

var model = new HullWhite(Curve.Flat(0.03), kappa: 0.1, sigma: 0.01);
var scenarios = Simulator.Paths(model, new() { Horizon = 10, Every = 12, Tenors = [5] });

double lowest = double.PositiveInfinity;
foreach (var batch in scenarios)
{
    foreach (double rate in batch.Zero(0))
        lowest = Math.Min(lowest, rate);
}
Console.WriteLine($"The lowest 5-year rate on {scenarios.Paths} paths is {lowest}");

// The same paths again, to the file that the argument names.
ResultTable.Paths(scenarios).Write(args[0]);
