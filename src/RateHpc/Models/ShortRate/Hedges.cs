namespace RateHpc;

/// <summary>
/// Control variates with a mean of exactly zero: for each hedged product, the sum over the steps of D·(V′d₁ + ½V″d₂). D is the discount
/// factor and V the product's value in the middle of the step, and d₁ and d₂ are the noise's move and its square, less their means.
/// </summary>
internal sealed class Hedges
{
    private readonly StateRange _range;
    private readonly HedgeRatios[] _ratios;

    private Hedges(StateRange range, HedgeRatios[] ratios)
    {
        _range = range;
        _ratios = ratios;
    }

    /// <summary>For each step, in steps of a one-factor model.</summary>
    public double Work => 2 + _ratios.Length;

    /// <summary>There is a diffusion for each interval. Null if the request hedges nothing.</summary>
    public static Hedges? Of<TDiffusion>(TDiffusion[] diffusions, Intervals intervals, StateRange range, PathRequest request)
        where TDiffusion : struct, IDiffusion
    {
        if (request.Hedged.Length == 0)
            return null;
        var equations = Array.ConvertAll(diffusions, diffusion => PricingGrid.Of(diffusion, range, HedgeRatios.Cells));
        return new(range, Array.ConvertAll(request.Hedged, product => new HedgeRatios(equations, intervals, request.Grid, product.Claims!)));
    }

    internal sealed unsafe class Paths<V>(Arena arena, Hedges plan)
        where V : struct, ILanes<V>
    {
        private readonly PathRow _places = arena.OneRow();
        private readonly PathRow _discount = arena.OneRow();

        public PathRows Gains { get; } = arena.Rows(plan._ratios.Length);

        /// <summary>d₁, which the scheme fills before each step.</summary>
        public PathRow Move { get; } = arena.OneRow();

        /// <summary>d₂.</summary>
        public PathRow Square { get; } = arena.OneRow();

        /// <summary>The state and the integral of the rate are those in the middle of the step.</summary>
        [MethodImpl(Kernel)]
        public void Advance(int step, double* state, double* integral, int lanes)
        {
            Row.Exp<V>(_discount, -1, integral, 0, lanes);
            Row.Multiply<V>(Move, _discount, lanes);
            Row.Multiply<V>(Square, _discount, lanes);
            plan._range.FillPlaces<V>(_places, state, HedgeRatios.Cells, lanes);
            for (int k = 0; k < plan._ratios.Length; k++)
                plan._ratios[k].AddGain<V>(step, Gains[k], _places, Move, Square, lanes);
        }
    }
}
