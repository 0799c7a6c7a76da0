namespace RateHpc.Cli;

internal static class MartingaleCommand
{
    public static CommandInfo Info =>
        new(
            "study martingale",
            "Mean discounted bond prices against the initial curve, by date and tenor.",
            "ratehpc study martingale --model hull-white:kappa=0.1,sigma=0.01 --curve flat:rate=0.03 --horizon 10 --every 24 --tenors 1,10",
            [.. SimulateCommand.ScenarioFlags, .. SharedFlags.Common],
            Plan
        );

    private static Work Plan(Context context)
    {
        var scenarios = SimulateCommand.ReadScenarios(context).Scenarios;
        return new(
            () =>
            {
                var study = MartingaleStudy.Of(scenarios, context.Execution);
                return new(
                    new TableBuilder<MartingaleRow>(study.Rows)
                        .Real("time", row => row.Time)
                        .Real("tenor", row => row.Tenor)
                        .Real("expected", row => row.Expected)
                        .Real("simulated", row => row.Simulated.Mean)
                        .Real("std_error", row => row.Simulated.Error)
                        .Real("z", row => row.Z)
                        .Build()
                )
                {
                    Summary = new()
                    {
                        ["passed"] = study.Passed,
                        ["worst_z"] = study.WorstZ,
                        ["critical_z"] = study.CriticalZ,
                    },
                    Headlines =
                    [
                        SimulationFlags.Describe(context.Record),
                        $"{(study.Passed ? "Passed" : "FAILED")}: the largest of {study.Rows.Length:N0} scores is {study.WorstZ:F2} standard errors, and chance allows {study.CriticalZ:F2} (99%).",
                    ],
                    Charts = () => StudyCharts.Martingale(study),
                };
            },
            (scenarios.Observations.Length - 1.0) * (1 + scenarios.Tenors.Length),
            48
        );
    }
}
