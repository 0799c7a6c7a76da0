using RateHpc;

var random = new Random(1);
double rate = 0.03;
double[] history = [.. Enumerable.Range(0, 500).Select(_ => rate += 0.02 * (0.03 - rate) + 0.001 * (random.NextDouble() - 0.5))];

var fit = Calibrator.Fit(history, new() { Model = FitModel.Cir });
Console.WriteLine($"{fit.Status}: kappa {fit.Kappa:F2}, theta {fit.Theta:F4}");
Console.WriteLine(fit.KappaInterval());

var forecast = Forecaster.Run(history, new() { Model = ForecastModel.Trend, Horizon = 5 });
foreach (var step in forecast.Steps)
    Console.WriteLine($"day {step.Horizon}: {step.Mean:F5}, 90% between {step.Lower:F5} and {step.Upper:F5}");
Console.WriteLine($"That band held {forecast.TrackRecord.Coverage:F2} of {forecast.TrackRecord.Count} earlier outcomes.");
