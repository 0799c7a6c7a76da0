namespace RateHpc.Tests;

internal static class Bias
{
    public static BiasRow[] Rows(Model model, Instrument instrument, SimulationOptions options, Scheme[] schemes, int[] steps) =>
        Rows(model, instrument, new StepLadder(schemes, steps).Lines(options));

    public static BiasRow[] Rows(Model model, Instrument instrument, List<SimulationOptions[]> lines) =>
        BiasStudy.ByTimeStep(model, instrument, BiasStudy.Jobs(model, instrument, lines), Zoo.Alone).Rows;
}
