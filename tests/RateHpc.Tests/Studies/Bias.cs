namespace RateHpc.Tests;

internal static class Bias
{
    public static BiasRow[] Rows(Model model, Instrument instrument, SimulationOptions options, Scheme[] schemes, int[] steps) =>
        BiasStudy.ByTimeStep(model, instrument, new StepLadder(schemes, steps).Lines(options), Zoo.Alone).Rows;
}
