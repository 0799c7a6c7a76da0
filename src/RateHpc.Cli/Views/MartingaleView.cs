namespace RateHpc.Cli;

internal static class MartingaleView
{
    public static Result Of(JsonObject run, MartingaleStudy study)
    {
        Line[] bonds = Array.ConvertAll(study.Rows, Line.Of);
        var result = new Result(Columns(bonds).Build())
        {
            Summary = new()
            {
                ["passed"] = study.Passed,
                ["worst_z"] = study.WorstZ,
                ["critical_z"] = study.CriticalZ,
            },
            Verdicts = [VerdictOf(study)],
            Readable = Columns(bonds).Date("date", line => RunWords.DayOf(run, line.Time)).Build(),
            Shown = ["time", "date", "tenor", "expected", "simulated", "std_error_bp", "z"],
            Legend =
            [
                "expected is today's price of the bond that matures tenor years after time, and simulated the mean of its discounted price "
                    + "on the paths. z is their distance in standard errors.",
            ],
            Method = RunWords.Method(run),
            Charts = () => StudyCharts.Martingale(study),
        };
        return study.Vols.Length == 0 ? result : WithVols(result, study);
    }

    private static Verdict VerdictOf(MartingaleStudy study) =>
        new(
            study.Passed ? "Passed: the paths give back today's prices." : "FAILED: the paths do not give back today's prices.",
            [
                $"The largest of {Names.Counted(study.Scores, "score")} is {study.WorstZ:F2} standard errors, "
                    + $"and chance allows {study.CriticalZ:F2} (99%).",
            ]
        );

    /// <summary>People see the bonds as a table and the vols as grids. The file has both as rows.</summary>
    private static Result WithVols(Result bonds, MartingaleStudy study)
    {
        var vols = study.Vols;
        double miss = 1e4 * Math.Sqrt(vols.Average(vol => Scalar.Square(vol.SimulatedVol - vol.Option.Vol)));
        double noise = 1e4 * Math.Sqrt(vols.Average(vol => Scalar.Square(vol.VolError ?? 0)));
        bonds.Summary["vols"] = vols.Length;
        bonds.Summary["simulated_rms_bp"] = miss;
        string repriced =
            $"By simulation, {Names.Counted(vols.Length, "vol")} miss the market's by {miss:F2} bp (root mean square), "
            + $"with a standard error of about {noise:F2} bp each. "
            + "Their scores test the paths against the model's formula, where it has one, and not against the market.";
        int rare = vols.Count(vol => vol.IsRare);
        string unscored = $"So few paths pay that {Names.Counted(rare, "vol")} cannot be scored. Use more paths.";
        SideTable Grid(string title, Func<RepricedVol, double?> figure) => VolGrid.Of(title, vols, vol => vol.Option, figure);
        return bonds with
        {
            Batches = Columns([.. study.Rows.Select(Line.Of), .. vols.Select(Line.Of)])
                .Text("instrument", line => line.Vol is { } vol ? Names.Of(vol.Option.Quote.Instrument) : "bond")
                .Text("quote", line => line.Vol?.Option.Quote.Label)
                .Real("vol", line => line.Vol?.Option.Vol)
                .Real("model_vol", line => line.Vol?.ModelVol)
                .Real("simulated_vol", line => line.Vol?.SimulatedVol)
                .Real("simulated_vol_se", line => line.Vol?.VolError)
                .Build(),
            Verdicts = [bonds.Verdicts[0] with { Grounds = [.. bonds.Verdicts[0].Grounds, repriced] }],
            Notices = rare == 0 ? [] : [Notice.Warning(NoticeKind.MissedTail, unscored)],
            SideTables = () =>
                [
                    Grid("Simulated less market vols (bp), by tenor", vol => vol.SimulatedVol - vol.Option.Vol),
                    Grid("Their standard errors (bp)", vol => vol.VolError),
                ],
        };
    }

    private static TableBuilder<Line> Columns(Line[] lines) =>
        new TableBuilder<Line>(lines)
            .Real("time", line => line.Time)
            .Real("tenor", line => line.Tenor)
            .Real("expected", line => line.Expected)
            .Real("simulated", line => line.Simulated)
            .Real("std_error", line => line.Error)
            .Real("z", line => line.Z);

    private sealed record Line(double Time, double Tenor, double? Expected, double Simulated, double? Error, double? Z, RepricedVol? Vol)
    {
        public static Line Of(MartingaleRow row) =>
            new(row.Time, row.Tenor, row.Expected, row.Simulated.Mean, row.Simulated.Error, row.Z, null);

        public static Line Of(RepricedVol vol) =>
            new(
                vol.Option.Expiry,
                vol.Option.Quote.Tenor.RoughYears,
                vol.Simulated.Exact,
                vol.Simulated.Price,
                vol.Simulated.StandardError,
                vol.Z,
                vol
            );
    }
}
