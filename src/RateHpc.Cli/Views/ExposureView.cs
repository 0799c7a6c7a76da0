namespace RateHpc.Cli;

/// <summary>The profile of a netting set, and in words what it comes to.</summary>
/// <param name="run">The record.</param>
/// <param name="tally">What was run.</param>
/// <param name="exposure">Null for one of several shards.</param>
internal sealed class ExposureView(JsonObject run, ExposureTally tally, ExposureResult? exposure)
{
    private DateOnly? Today => RunWords.Today(run);

    public Result ToResult(bool missedTolerance)
    {
        var result = new Result(ExposureTable.Of(tally.Times, tally.Levels, exposure?.Profile, Today))
        {
            Summary = Summary(missedTolerance),
        };
        if (exposure is null)
            return result with { Verbatim = ShardState.Incomplete };
        return result with
        {
            Legend = [Reading()],
            Method = $"{RunWords.Method(run)} All trades are netted, as with one counterparty. {RunWords.OnErrors}",
            Shown = [Today is null ? "time" : "date", "epe", "epe_se", "ene", "ene_se", .. tally.Levels.Select(ExposureTable.PfeColumn)],
            Verdicts = [new($"The netting set is worth {Text(exposure.Value)} today.", [.. Grounds(exposure)])],
            Charts = () => ExposureCharts.Of(exposure.Profile, tally.Levels, Today),
            Notices = exposure.Notices,
            Status = missedTolerance ? ExitStatus.MissedTolerance : ExitStatus.Done,
            Failure = missedTolerance
                ? $"The exposures did not reach the tolerance of {run["tolerance"]}. Loosen it, or raise --max-paths."
                : null,
        };
    }

    private static string Text(ExposureEstimate figure) => Digits.PlusMinus(figure.Value, figure.StandardError);

    private string Reading()
    {
        string collateral = run["threshold"] is { } threshold
            ? $", less collateral beyond {Digits.Significant((double)threshold, 12)} that lags by {(double)run["mpor"]!:G4} years"
            : "";
        return $"epe is the discounted mean of what the counterparty owes{collateral}, and ene of what it is owed. "
            + "pfe is a quantile of what it owes, undiscounted.";
    }

    private IEnumerable<string> Grounds(ExposureResult found)
    {
        string Adjustment(string name, ExposureEstimate figure, string key) =>
            (double)run[key]! is > 0 and var hazard
                ? $"{name} is {Text(figure)}, at a default rate of {100 * hazard:G4}% and a recovery of {100 * (double)run["recovery"]!:G4}%."
                : $"For {name}, give --{key.Replace('_', '-')}.";
        string Peak(string name, Func<ExposureDate, ExposureEstimate> figure)
        {
            var peak = found.Profile.MaxBy(date => figure(date).Value)!;
            string when = Today is { } today ? $"on {ExposureTable.DayOf(peak.Time, today):O}" : $"after {peak.Time:G6} years";
            return figure(peak).Value > 0 ? $"After today, {name} peaks at {Text(figure(peak))} {when}." : $"After today, {name} is zero.";
        }
        yield return Peak("discounted expected exposure (epe)", date => date.Epe);
        yield return Peak($"potential exposure ({ExposureTable.PfeColumn(tally.Levels[^1])})", date => date.Pfe[^1]);
        yield return Adjustment("CVA", found.Cva, "hazard");
        yield return Adjustment("DVA", found.Dva, "own_hazard");
        yield return found.BaselEpe is null
            ? "For the Basel averages, give a --step of a year or less."
            : $"Over the first year's {Names.Counted(found.Profile.Count(date => date.Time <= 1 + 1e-9), "date")}, "
                + $"Basel's EPE is {Text(found.BaselEpe)} and its effective EPE {Text(found.BaselEepe!)}.";
    }

    private JsonObject Summary(bool missedTolerance)
    {
        (string Name, ExposureEstimate? Figure)[] figures =
        [
            ("value", exposure?.Value),
            ("cva", exposure?.Cva),
            ("dva", exposure?.Dva),
            ("basel_epe", exposure?.BaselEpe),
            ("basel_eepe", exposure?.BaselEepe),
        ];
        var summary = new JsonObject();
        foreach (var (name, figure) in figures)
        {
            summary[name] = figure?.Value;
            summary[name + "_se"] = figure?.StandardError;
        }
        summary["tolerance_met"] = run["tolerance"] is null ? null : !missedTolerance;
        return summary;
    }
}
