using System.Globalization;
using System.Text.Json.Nodes;
using CsCheck;
using Check = RateHpc.Testing.Check;

namespace RateHpc.Tests;

public class TrendTests
{
    /// <summary>The first four are ours, from NumPy. The others come with the model's definition.</summary>
    public static TheoryData<int> Examples => [.. Enumerable.Range(0, 12)];

    [Theory]
    [MemberData(nameof(Examples))]
    public void TheFitAndItsMeansMatchTheWorkedExample(int number)
    {
        var (example, rates) = Example(number);
        var fit = TrendFitter.Fit(rates);
        void Matches(string key, double value) => Check.Relative(example.Number(key), value, 1e-9, key);
        Matches("last", fit.Last);
        Matches("momentum", fit.Momentum);
        Matches("trend", fit.Trend);
        Matches("scale", fit.Scale);
        Matches("anchor", fit.Anchor);
        Matches("limit", fit.Limit);
        Matches("table_size", 2 * fit.Sizes.Length);
        Matches("table_largest", fit.Sizes[^1]);
        Matches("table_sum_of_squares", 2 * fit.Sizes.Sum(size => size * size));
        foreach (var forecast in example["forecasts"].AsArray())
            Check.Relative(forecast.Number("mean"), fit.Mean((int)forecast["horizon"]), 1e-9);
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void TheKernelFollowsTheWorkedPathAtEveryWidth(int number)
    {
        var (example, rates) = Example(number);
        var path = new OnePath(TrendFitter.Fit(rates), example["path"]["uniforms"].Numbers());
        foreach (int bits in VectorWidth.Available)
            Check.AllNear(example["path"]["rates"].Numbers(), VectorWidth.Dispatch(bits, path), 1e-9 * Math.Abs(rates[^1]));
    }

    [Fact]
    public void TheMostExtremeUniformsStayInsideTheTable()
    {
        double largest = 1 - Math.Pow(2, -53);
        foreach (int count in Enumerable.Range(1, 300))
        {
            var model = new DampedTrend(0, 0, 0, Scale: 1, Anchor: 1, Limit: 1000, [.. Enumerable.Range(1, count).Select(size => (double)size)]);
            Assert.Equal([count], VectorWidth.Dispatch(VectorWidth.Fastest, new OnePath(model, [largest])));
            Assert.Equal([-count], VectorWidth.Dispatch(VectorWidth.Fastest, new OnePath(model, [1 - largest])));
        }
    }

    [Fact]
    public void MovingScalingAndFlippingTheRatesDoesTheSameToTheMean() => Check.ForAll(Gen.Int[-50, 70].Array[2, 80], 100, steps =>
        {
            double level = 0;
            double[] rates = [.. steps.Select(step => level += step * 1e-5)];
            double moved = TrendFitter.Fit([.. rates.Select(rate => 0.02 - 3 * rate)]).Mean(7);
            Check.Near(0.02 - 3 * TrendFitter.Fit(rates).Mean(7), moved, 1e-13);
        });

    internal static (JsonNode Example, double[] Rates) Example(int number)
    {
        var own = Reference.Load("trend")["cases"].AsArray();
        if (number < own.Count)
            return (own[number], [.. MadeUp.History.Skip((int)own[number]["first"]).Take((int)own[number]["window"])]);
        var example = JsonNode.Parse(File.ReadAllText(Repo.Shared("reference/forecasting.json")))["examples"][number - own.Count];
        double[] rates = example["rates"]?.Numbers() ?? Window(example);
        Assert.Equal((int)example["window"], rates.Length);
        return (example, rates);
    }

    /// <summary>Both files have an ISO date, then rates in percent, under a row of names.</summary>
    private static double[] Window(JsonNode example)
    {
        var lines = File.ReadAllLines(Repo.Shared($"data/{example["file"]}")).Select(line => line.Replace("\"", "").Split(',')).ToList();
        int column = lines.Select(cells => Array.IndexOf(cells, (string)example["series"])).First(index => index > 0);
        return
        [
            .. from cells in lines
            where string.CompareOrdinal(cells[0], (string)example["first"]) >= 0 && string.CompareOrdinal(cells[0], (string)example["origin"]) <= 0
            where cells[column] is not ("" or "ND")
            select (double)(decimal.Parse(cells[column], CultureInfo.InvariantCulture) / 100),
        ];
    }

    /// <summary>The path lies in the last lane of a vector, and other increments in the lanes before it.</summary>
    private sealed class OnePath(DampedTrend model, double[] uniforms) : IAtWidth<double[]>
    {
        public double[] At<V>()
            where V : struct, ILanes<V>
        {
            using var arena = new Arena();
            var kernel = model.Plan(uniforms.Length).Create<V>(arena, new(1));
            var snapshot = new Snapshot(arena, 0);
            var increments = arena.Rows(1);
            double[] rates = new double[uniforms.Length];
            kernel.Start(new(0, 0, 0, 8));
            for (int step = 0; step < rates.Length; step++)
            {
                increments[0].First(8)[7] = 2 * uniforms[step] - 1;
                kernel.Advance(step, increments);
                kernel.Observe(step, snapshot);
                rates[step] = snapshot.Rate.First(8)[7];
            }
            return rates;
        }
    }
}
