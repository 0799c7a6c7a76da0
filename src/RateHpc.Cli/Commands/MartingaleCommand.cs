namespace RateHpc.Cli;

internal static class MartingaleCommand
{
    public static CommandInfo Info =>
        new(
            "study martingale",
            "Test that scenarios give back today's curve, and any vols.",
            "ratehpc study martingale --model hull-white:kappa=0.1,sigma=0.01 --curve flat:rate=0.03 --horizon 10 --every 24 --tenors 1,10",
            [.. SimulateCommand.ScenarioFlags, .. SharedFlags.Common],
            Plan
        )
        {
            MainFlags = "quotes,date,curve,vols,model,horizon,paths,every,tenors,report",
        };

    private static Work Plan(Context context)
    {
        IReadOnlyList<VolQuote> vols = [];
        Model ReadModel(Context _)
        {
            (var model, vols) = ModelCatalogue.ReadWithVols(context, wantsVols: true);
            return model;
        }
        var set = SimulateCommand.ReadScenarios(context, ReadModel);
        var quoted = vols.Count == 0 ? [] : QuotedOption.All(vols, context.Inputs.Market, index: null);
        Result Run()
        {
            var study = MartingaleStudy.Of(set.Scenarios, context.Execution);
            return MartingaleView.Of(context.Record, study with { Vols = VolRepricing.Of(set, quoted, context.Execution) });
        }
        return new(Run, (set.Times.Count - 1.0) * (1 + set.Tenors.Count) + quoted.Length, 48);
    }
}
