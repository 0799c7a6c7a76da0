namespace RateHpc;

/// <summary>One thread's means of fitting windows. A window that cannot be fitted gives a status, never an exception.</summary>
internal abstract class WindowFitter
{
    public const int FewestObservations = 10;

    public static WindowFitter Create(Arena arena, int capacity, FitOptions options, int vectorBits) =>
        VectorWidth.Dispatch(vectorBits, new Factory(arena, capacity, options));

    public abstract Fit Fit(ReadOnlySpan<double> rates);

    private sealed class Factory(Arena arena, int capacity, FitOptions options) : IAtWidth<WindowFitter>
    {
        public WindowFitter At<V>()
            where V : struct, ILanes<V>
        {
            var density = options is { Method: FitMethod.Mle, Family.StaysPositive: true } ? new SquareRootDensity<V>(arena, capacity) : null;
            return new Fitter<V>(new(arena, Row.Padded(capacity) + 16, options), density, new double[capacity], options);
        }
    }

    private sealed class Fitter<V>(MomentConditions<V> moments, SquareRootDensity? density, double[] shifted, FitOptions options)
        : WindowFitter
        where V : struct, ILanes<V>
    {
        /// <summary>Where a default shift puts the lowest rate of a window that is not all positive.</summary>
        private const double LiftedLowest = 0.01;

        private const int MostIteratedRounds = 500;

        /// <summary>The weights have settled once a round moves no parameter by more than so many standard errors.</summary>
        private const double SettledMove = 1e-6;

        private readonly int[] _signs = options.Constraint switch
        {
            FitConstraint.None => [0, 0, 0, 1],
            FitConstraint.MeanReverting => [options.Family.StaysPositive ? 1 : 0, -1, 0, 1],
            _ => [1, 1, 0, 1],
        };

        [MethodImpl(Kernel)]
        public override Fit Fit(ReadOnlySpan<double> rates)
        {
            double lowest = rates.IsEmpty ? double.PositiveInfinity : Spans.Range(rates).Low;
            bool positive = options.Family.StaysPositive;
            double shift = options.Shift ?? (positive && lowest <= 0 ? LiftedLowest - lowest : 0);
            var fit = new Fit(options, rates.Length, rates.IsEmpty ? 0 : rates[^1], shift);
            if (rates.Length < FewestObservations)
                return fit.Failed(FitStatus.TooShort, $"a fit needs {FewestObservations} observations and there are {rates.Length}");
            if (positive && lowest + shift <= 0)
                return fit.Failed(
                    FitStatus.NonPositiveRate,
                    Invariant($"the lowest rate, {lowest}, is not above zero after a shift of {shift}; leave the shift out or raise it")
                );
            var x = shifted.AsSpan(0, rates.Length);
            Spans.Shift(rates, shift, x);
            if (moments.Load(x) is not { } start)
                return fit.Failed(FitStatus.Degenerate, "the rate is constant, or moves without noise");
            return options.Method == FitMethod.Mle ? ByLikelihood(fit, x.ToArray(), start) : ByMoments(fit, start);
        }

        private Fit ByMoments(Fit fit, double[] start)
        {
            // With γ free the moments are just enough, so the first step solves them all and the weights serve the errors alone.
            int rounds =
                options.Method == FitMethod.IteratedGmm ? MostIteratedRounds
                : options.Family.FitsGamma ? 2
                : 1;
            int? lags = options.Lags;
            for (int round = 1; ; round++)
            {
                lags = moments.Weigh(start, lags);
                if (lags is null)
                    return fit.Failed(FitStatus.Degenerate, "the rate changes too seldom for the moments to be weighted");
                if (Minimise(moments, start) is not { } minimum)
                    return fit.Failed(FitStatus.NotConverged, "the moment conditions have no minimum with a positive sigma");
                bool settled = true;
                for (int k = 0; k < moments.Parameters; k++)
                    settled &= Math.Abs(minimum.Point[k] - start[k]) <= SettledMove * (minimum.Errors[k] ?? 0);
                start = minimum.Point;
                if (!settled && round < rounds)
                    continue;
                if (!settled && options.Method == FitMethod.IteratedGmm)
                    return fit.Failed(FitStatus.NotConverged, "the iterated weights do not settle");
                return FromMoments(fit, minimum, lags.Value);
            }
        }

        /// <summary>The minimum is in α, β, σ²·x̄^(2γ) and γ, where x̄ is the mean level.</summary>
        private Fit FromMoments(Fit fit, Minimum minimum, int lags)
        {
            double variance = minimum.Point[2];
            double gamma = minimum.Point[3];
            if (gamma > FitFamily.LargestGamma)
                return fit.Failed(
                    FitStatus.Degenerate,
                    Invariant($"gamma comes out above {FitFamily.LargestGamma}; the level moves too little to fix it")
                );
            double sigma = Math.Sqrt(variance) / Scalar.Pow(moments.MeanLevel, gamma);
            double relativeError =
                options.Family.FitsGamma ? Math.Sqrt(moments.LogSigmaVariance(minimum)) : minimum.Errors[2]!.Value / (2 * variance);
            int spare = 4 - moments.Parameters + int.PopCount(minimum.Pinned);
            double j = 2 * minimum.Value;
            var tested = spare == 0 ? fit with { Lags = lags } : fit with { Lags = lags, J = j, JPValue = ChiSquare.Survival(j, spare) };
            return Finish(tested, minimum, new(sigma, sigma * relativeError));
        }

        private Fit ByLikelihood(Fit fit, double[] x, double[] start)
        {
            if (start[1] * options.Dt <= -1)
                return fit.Failed(
                    FitStatus.NotConverged,
                    "successive rates are not positively correlated, so the likelihood has no maximum"
                );
            bool squareRoot = options.Family.StaysPositive;
            double exactOverEuler = Scalar.Log1POverX(start[1] * options.Dt);
            start =
            [
                start[0] * exactOverEuler,
                start[1] * exactOverEuler,
                start[2] * exactOverEuler / (squareRoot ? moments.MeanLevel : 1),
                start[3],
            ];
            if (Minimise(new Likelihood(x, options.Dt, density, variance: start[2]), start) is not { } minimum)
                return fit.Failed(FitStatus.NotConverged, "the likelihood has no clear maximum");
            double sigma = Math.Sqrt(minimum.Point[2]);
            return Finish(fit with { LogLikelihood = -minimum.Value }, minimum, new(sigma, minimum.Errors[2] / (2 * sigma)));
        }

        private Minimum? Minimise(Objective objective, double[] start) =>
            Minimiser.Bounded(objective, start, _signs, pinned => StartOnBounds(start, pinned));

        /// <summary>With one drift parameter pinned, the other starts where it keeps the mean drift.</summary>
        private double[] StartOnBounds(double[] start, int pinned)
        {
            double drift = moments.MeanChange / options.Dt;
            double gamma = Minimiser.IsPinned(pinned, 3) ? 0 : start[3];
            return (Alpha: Minimiser.IsPinned(pinned, 0), Beta: Minimiser.IsPinned(pinned, 1)) switch
            {
                (Alpha: false, Beta: false) => [start[0], start[1], start[2], gamma],
                (Alpha: true, Beta: false) => [0, moments.MeanLevel == 0 ? 0 : drift / moments.MeanLevel, start[2], gamma],
                (Alpha: false, Beta: true) => [drift, 0, start[2], gamma],
                (Alpha: true, Beta: true) => [0, 0, start[2], gamma],
            };
        }

        private static Fit Finish(Fit fit, Minimum minimum, FittedParameter sigma)
        {
            var (point, errors, _, pinned) = minimum;
            if (!double.IsFinite(sigma.Value + sigma.StandardError!.Value + errors.Sum()!.Value))
                return new Fit(fit.Options, fit.Count, fit.Last, fit.Shift).Failed(
                    FitStatus.Degenerate,
                    "the standard errors are not finite"
                );
            var (status, reason) = StatusOf(beta: point[1], pinned);
            return fit with
            {
                Alpha = new(point[0], errors[0]),
                Beta = new(point[1], errors[1]),
                Sigma = sigma,
                Gamma = new(point[3], errors.Length > 3 ? errors[3] : null),
                Status = status,
                Reason = reason,
            };
        }

        private static (FitStatus Status, string? Reason) StatusOf(double beta, int pinned)
        {
            if (pinned == 0)
                return beta >= 0 ? (FitStatus.NoMeanReversion, "beta is not negative") : (FitStatus.Ok, null);
            string[] names = ["alpha", "beta", "sigma", "gamma"];
            string held = string.Join(" and ", names.Where((_, k) => Minimiser.IsPinned(pinned, k)));
            return (FitStatus.AtBound, $"held at the bound of 0: {held}");
        }
    }
}
