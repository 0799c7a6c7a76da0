using MathNet.Numerics.Distributions;

namespace RateHpc.Tests;

public class TrackRecordTests
{
    private static readonly SimulationOptions Few = new() { Paths = 256, Replicates = 2 };

    [Fact]
    public void ADiffusionGivesTheStepsOfItsFit()
    {
        var fitting = new FitOptions { Model = FitModel.Ckls };
        var fit = Calibrator.Fit(MadeUp.History.AsSpan(^250), fitting);
        var result = Forecaster.Run(MadeUp.History, new() { Fitting = fitting, Horizon = 3, Level = 0.8, Simulation = Few });
        Assert.Equal(Forecaster.Forecast(fit, 3, 0.8, Few), result.Steps);
        Assert.Equal((ForecastModel.Ckls, fit.Gamma.Value.Value, null), (result.Model, result.Parameters["gamma"], result.Dates));
    }

    [Theory]
    [MemberData(nameof(TrendTests.Examples), MemberType = typeof(TrendTests))]
    public void TheTrendModelGivesTheWorkedFitAndMeans(int number)
    {
        var (example, rates) = TrendTests.Example(number);
        var last = example["forecasts"].AsArray()[^1];
        var result = Forecaster.Run(rates, new() { Model = ForecastModel.Trend, Window = rates.Length, Horizon = (int)last["horizon"], Simulation = Few });
        Assert.Equal(5, result.Parameters.Count);
        Assert.All(result.Parameters, pair => Check.Relative((double)example[pair.Key], pair.Value, 1e-9, pair.Key));
        Check.Relative((double)last["mean"], result.Steps[^1].Mean, 1e-9);
    }

    /// <summary>Of 640 rates, a window of 100 and a horizon of 7 leave 534 origins. Dates key the streams, so the first 34 can be cut off.</summary>
    [Theory]
    [InlineData(ForecastModel.Vasicek)]
    [InlineData(ForecastModel.Trend)]
    public void TheRecordIsTheBacktestOfTheLatestOrigins(ForecastModel model)
    {
        DateOnly[] dates = [.. Enumerable.Range(0, 640).Select(MadeUp.FirstDay.AddDays)];
        var result = Forecaster.Run(MadeUp.History, new() { Model = model, Window = 100, Horizon = 7, Level = 0.7, Dates = dates, Simulation = Few });
        var backtest = Backtester.Run(
            MadeUp.History.AsSpan(34),
            new() { Models = [model], Window = 100, Horizons = [7], Level = 0.7, Dates = dates[34..], Simulation = Few }
        );
        Assert.Equal(500, result.TrackRecord.Count);
        Assert.Equal(backtest.Scores[0], result.TrackRecord);
        Assert.Equal(Enumerable.Range(640, 7).Select(MadeUp.FirstDay.AddDays), result.Dates);
    }

    [Fact]
    public void ManyPathsSharpenTheForecastAndNotTheRecord()
    {
        ForecastResult With(SimulationOptions paths) => Forecaster.Run(MadeUp.History, new() { Window = 600, Simulation = paths });
        var (usual, many) = (With(new()), With(new() { Paths = 1 << 14, Replicates = 1 << 12 }));
        Assert.Equal(usual.TrackRecord, many.TrackRecord);
        Assert.NotEqual(usual.Steps, many.Steps);
    }

    [Theory]
    [InlineData(254, 0)]
    [InlineData(255, 1)]
    public void ASeriesWithoutAnEarlierOriginSaysSo(int observations, int origins)
    {
        var result = Forecaster.Run(MadeUp.History.AsSpan(^observations));
        Assert.Equal((origins, 5), (result.TrackRecord.Count, result.TrackRecord.Horizon));
        Assert.Equal(origins == 0, result.Notices.Any(notice => notice.Kind == NoticeKind.NoTrackRecord));
    }

    /// <summary>Changes that persist add up to more than a diffusion expects, and if they persist much, than the trend model does.</summary>
    [Theory]
    [InlineData(0.8, "The trend model did better, though not well: with options.Model = Trend")]
    [InlineData(0.4, "Try options.Model = Trend")]
    [InlineData(0, null)]
    public void APoorRecordPointsToTheTrendModel(double persistence, string advice)
    {
        var normal = new Normal(0, 1e-4, new Random(1));
        double change = 0;
        double rate = 0.03;
        double[] rates = [.. Enumerable.Range(0, 2500).Select(_ => rate += change = persistence * change + normal.Sample())];
        var result = Forecaster.Run(rates, new() { Model = ForecastModel.Vasicek, Window = 2000, Horizon = 3, Simulation = Few });
        Assert.Equal(advice is null ? [] : [NoticeKind.PoorTrackRecord], result.Notices.Select(notice => notice.Kind));
        Assert.All(result.Notices, notice => Assert.Contains(advice, notice.Message, StringComparison.Ordinal));
    }

    /// <summary>The random walk errs by 1 and has a CRPS of 1. The model's losses alternate about their means.</summary>
    [Theory]
    [InlineData(500, 10, 1, 1, 0.1, null)]
    [InlineData(500, 4, 1, 1, 0.1, "its 90% band held 75% of outcomes")]
    [InlineData(20, 4, 1, 1, 0.1, "its 90% band held 75% of outcomes, though that does not yet prove it too narrow")]
    [InlineData(8, 4, 1.2, 1, 1, null)]
    [InlineData(500, 100, 1, 1, 0.1, "its 90% band held 99% of outcomes")]
    [InlineData(20, 100, 1, 1, 0.1, null)]
    [InlineData(20, 10, 1.2, 1, 1, "its mean did worse than forecasting no change")]
    [InlineData(20, 10, 1.05, 1.05, 1, null)]
    [InlineData(500, 10, 1, 1.05, 0.1, "its CRPS is significantly above the random walk's")]
    public void WhatMakesARecordPoor(int origins, int missEvery, double squared, double crps, double noise, string fault)
    {
        Outcome At(int t)
        {
            double swing = t % 2 == 0 ? noise : -noise;
            return new(1, Math.Sqrt(squared + swing), (t + 1) % missEvery == 0 ? 1 : -1, 2, crps + swing, 0, new(0));
        }
        Assert.Equal(fault, TrackRecord.Fault(BacktestScore.Of([.. Enumerable.Range(0, origins).Select(At)], 1, 0.9), 0.9));
    }

    [Fact]
    public void ProgressRisesToOneAndCancellationStops()
    {
        var seen = new Seen();
        Forecaster.Run(MadeUp.History, new() { Window = 20, Simulation = Few with { Threads = 1 } }, seen);
        Assert.Equal(seen.Shares.Order(), seen.Shares);
        Assert.Equal(1, seen.Shares[^1]);
        Assert.ThrowsAny<OperationCanceledException>(() => Forecaster.Run(MadeUp.History, cancellation: new(canceled: true)));
    }

    [Fact]
    public void BadInputIsRefused()
    {
        Check.Refused(() => Forecaster.Run([0.03]), "two observations");
        Check.Refused(() => Forecaster.Run([0.03, double.NaN]), "Every rate");
        Check.Refused(() => Forecaster.Run(new double[50]), "constant", "options.Model = Trend");
        Check.Refused(() => Forecaster.Run(MadeUp.History, new() { Window = 641 }), "options.Window");
        Check.Refused(() => Forecaster.Run(MadeUp.History, new() { Horizon = 0 }), "horizon");
        Check.Refused(() => Forecaster.Run(MadeUp.History, new() { Dates = [MadeUp.FirstDay] }), "one date for each");
        Check.Refused(() => Forecaster.Run(MadeUp.History, new() { Model = ForecastModel.Trend, Fitting = new() { Shift = 0.01 } }), "no shift");
    }

    private sealed class Seen : IProgress<double>
    {
        public List<double> Shares { get; } = [];

        public void Report(double value) => Shares.Add(value);
    }
}
