using Gen = CsCheck.Gen;

namespace RateHpc.Data.Tests;

/// <summary>Whatever stands in a few cells of a sound file, the result is finite or the file is refused.</summary>
public sealed class MarketFuzzTests : IDisposable
{
    private static readonly string[] Tokens =
    [
        .. "0 1 -1 0.24 -0.24 1e-300 1e308 3% 0D 1D 99999D 1W 6M 999Y 1000Y atm spot NA #REF! \" x 2024-03-12 9999-12-31 1/2/49".Split(' '),
        .. "estr ust sofr euribor-3m deposit fra ois swap par-bond swaption cap lognormal".Split(' '),
        "",
    ];

    private readonly Scratch _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void Quotes() =>
        Fuzz(
            "curve,instrument,start,tenor,rate\nestr,deposit,0D,1D,0.02\nestr,ois,,2Y,0.02\n"
                + "euribor-6m,fra,6M,6M,0.02\neuribor-6m,swap,,5Y,0.03",
            path =>
            {
                var market = Bootstrapper.Run(MadeUpMarket.Today, MarketFile.ReadQuotes(path), ConventionsFile.BuiltIn);
                return market.Curves.Values.SelectMany(curve => curve.Nodes.Select(curve.ZeroRate));
            }
        );

    [Fact]
    public void Vols() =>
        Fuzz(
            "instrument,expiry,tenor,strike,vol,vol_type\nswaption,1Y,2Y,atm,0.01,normal\n"
                + "cap,,2Y,0.02,0.01,normal\nswaption,3Y,4Y,0.02,0.2,lognormal",
            path =>
            {
                var quotes = MarketFile.ReadVols(path);
                var fits = new[] { false, true }.Select(piecewise =>
                    VolCalibrator.Run(MadeUpMarket.Euro, quotes, new() { Piecewise = piecewise })
                );
                return fits.SelectMany(fit => fit.Parameters.Values.Append(fit.RmsError));
            }
        );

    private void Fuzz(string sound, Func<string, IEnumerable<double>> use)
    {
        int used = 0;
        var edit = Gen.Select(Gen.Int[0, 99], Gen.Int[0, 99], Gen.Int[0, Tokens.Length - 1]);
        Check.ForAll(
            Gen.Select(edit, edit, Gen.Int[1, 2]),
            2000,
            one =>
            {
                string[][] cells = [.. sound.Split('\n').Select(line => line.Split(','))];
                foreach (var (row, column, token) in new[] { one.Item1, one.Item2 }.Take(one.Item3))
                    cells[1 + row % (cells.Length - 1)][column % cells[0].Length] = Tokens[token];
                string text = string.Join('\n', cells.Select(row => string.Join(',', row))) + "\n";
                var error = Record.Exception(() =>
                    Assert.All(use(_files.Write("table.csv", text)), value => Assert.True(double.IsFinite(value)))
                );
                Assert.True(error is null or InvalidInputException, $"{text}{error}");
                used += error is null ? 1 : 0;
            }
        );
        Assert.InRange(used, 50, 1950);
    }
}
