namespace RateHpc;

/// <summary>What a row of risk is about. Its properties are part of the shard format.</summary>
internal sealed record RiskLabel(RiskMeasure Measure, string? Bucket)
{
    public static RiskLabel OfPrice { get; } = new(RiskMeasure.Price, Bucket: null);
}

/// <summary>A row of risk as a blend of <see cref="Differences.Derivatives"/>.</summary>
internal sealed record Rung(RiskLabel Label, Blend Chain);

/// <summary>The factors that a job moves, and the rows that follow from their derivatives.</summary>
internal sealed class RiskLadder
{
    private const int MostKeys = 200;

    /// <summary>In years: a little under a day, so that keys a day apart pass.</summary>
    private const double ClosestKeys = 1e-3;

    private static readonly double[] UsualKeys = [1, 2, 3, 5, 7, 10, 15, 20, 30];

    private readonly List<RiskFactor> _factors;
    private readonly Market? _market;
    private readonly QuotedPillar[] _pillars;
    private readonly VolCalibration? _fit;

    /// <summary>The rows that are derivatives themselves.</summary>
    private readonly List<(int Derivative, RiskLabel Label)> _plain =
    [
        (Differences.Delta, new(RiskMeasure.Delta, null)),
        (Differences.Gamma, new(RiskMeasure.Gamma, null)),
    ];

    private readonly int[] _ofPillars;
    private readonly int[] _ofFitted;

    public RiskLadder(RiskState today, VolCalibration? fit, IReadOnlyList<double>? keys, bool hasOwnVols)
    {
        _factors = [RiskFactor.Parallel(today)];
        _market = today.Market;
        _pillars = today.Market?.Pillars ?? [];
        _fit = fit;
        AddKeyRates(today, keys is null ? DefaultKeys(today) : CheckedKeys(keys, today));
        if (fit is null && today.Model is not null)
            AddParameters(today, today.Model);
        if (hasOwnVols)
            _plain.Add((Add(RiskFactor.OwnVols(today)), new(RiskMeasure.Vega, "vol")));
        _ofPillars = Array.ConvertAll(_pillars, pillar => Add(RiskFactor.Pillar(today, pillar)));
        _ofFitted = Array.ConvertAll(fit is null ? [] : FitJacobian.FreeIn(fit), k => Add(RiskFactor.OfParameter(today, k)));
    }

    /// <summary>The first is the parallel move.</summary>
    public RiskFactor[] Factors => [.. _factors];

    /// <summary>Of rungs, unless a parameter is left out.</summary>
    public int Count => _plain.Count + _pillars.Length + (_fit?.Vols.Count ?? 0);

    /// <summary>In the order of their measures. A parameter whose derivative is missing is left out, and named.</summary>
    public (Rung[] Rungs, string[] LeftOut) Rungs(Predicate<int> hasDerivative, Execution execution)
    {
        if (!Array.TrueForAll([.. _ofPillars, .. _ofFitted], hasDerivative))
            throw new InvalidInputException("A curve or a fitted parameter cannot move under this model and scheme. Use another.");
        var jacobian = _fit is null ? null : new FitJacobian(_fit);
        var plain = _plain.Where(one => hasDerivative(one.Derivative)).Select(one => new Rung(one.Label, Blend.Only(one.Derivative)));
        Rung[] rungs = [.. plain.Concat(Quotes(jacobian, execution)).Concat(Vegas(jacobian)).OrderBy(rung => rung.Label.Measure)];
        return (rungs, [.. _plain.Where(one => !hasDerivative(one.Derivative)).Select(one => one.Label.Bucket!)]);
    }

    private static double[] CheckedKeys(IReadOnlyList<double> keys, RiskState today)
    {
        if (!today.HasCurves)
            throw new InvalidInputException("This model makes its own curve, so it has no key rates. Leave out options.Keys.");
        Require.Within(keys.Count, 1, MostKeys, "The number of keys");
        for (int i = 0; i < keys.Count; i++)
        {
            if (Require.Years(keys[i], "Each key") < (i == 0 ? 0 : keys[i - 1] + ClosestKeys))
                throw new InvalidInputException(Invariant($"The keys must rise by a day or more, but {keys[i]} follows {keys[i - 1]}."));
        }
        return [.. keys];
    }

    /// <summary>A strike or an index is added only where quotes would otherwise share a name.</summary>
    private static string[] VolNames(QuotedOption[] quoted)
    {
        static string Terms(VolQuote quote) => $"{quote.Expiry?.AsGiven ?? Names.Of(quote.Instrument)} {quote.Tenor.AsGiven}";
        string[] names = Array.ConvertAll(quoted, option => Terms(option.Quote));
        void Extend(Func<QuotedOption, string> suffix)
        {
            var counts = names.CountBy(name => name).ToDictionary();
            names = [.. names.Select((name, j) => counts[name] > 1 ? name + suffix(quoted[j]) : name)];
        }
        Extend(option => option.Quote.Strike is { } strike ? Invariant($" {strike}") : "");
        Extend(option => $" {option.Index.Name}");
        return names;
    }

    /// <summary>Quotes take the place of key rates.</summary>
    private double[] DefaultKeys(RiskState today) => today.HasCurves && _pillars.Length == 0 ? UsualKeys : [];

    private void AddKeyRates(RiskState today, double[] keys)
    {
        for (int key = 0; key < keys.Length; key++)
            _plain.Add((Add(RiskFactor.KeyRate(today, keys, key)), new(RiskMeasure.KeyRate, Invariant($"{keys[key]}"))));
    }

    /// <summary>Where the parallel move is that of the first parameter alone, its row is delta again.</summary>
    private void AddParameters(RiskState today, Model model)
    {
        foreach (var (k, parameter) in model.Parameters.Index())
        {
            bool isDelta = k == 0 && model.StartDirection is [1, .. var rest] && !rest.Any(share => share != 0);
            _plain.Add((isDelta ? Differences.Delta : Add(RiskFactor.OfParameter(today, k)), new(RiskMeasure.Parameter, parameter.Name)));
        }
    }

    /// <summary>Returns the place of its slope among the derivatives.</summary>
    private int Add(RiskFactor factor)
    {
        _factors.Add(factor);
        return Differences.PlaceOf(_factors.Count - 1);
    }

    /// <summary>A quote moves the pillars, and through them any fit.</summary>
    private IEnumerable<Rung> Quotes(FitJacobian? jacobian, Execution execution)
    {
        if (_pillars.Length == 0)
            return [];
        double[][] refits = new double[_pillars.Length][];
        Driver.ForEach(_pillars.Length, execution.Silent, pillar => refits[pillar] = jacobian?.Per(_pillars[pillar]) ?? []);
        Rung RungOf(double[] moves, QuotedPillar quote)
        {
            var ofFit = _ofFitted.Select((derivative, k) => (derivative, Scalar.Dot(moves, Array.ConvertAll(refits, refit => refit[k]))));
            return new(new(RiskMeasure.Quote, quote.Label), new(_ofPillars.Zip(moves).Concat(ofFit)));
        }
        return QuoteJacobian
            .Of(_market!, execution)
            .Zip(_pillars)
            .OrderBy(one => one.Second.Row)
            .Select(one => RungOf(one.First, one.Second));
    }

    private IEnumerable<Rung> Vegas(FitJacobian? jacobian)
    {
        if (jacobian is null)
            return [];
        string[] names = VolNames([.. _fit!.Vols.Select(vol => vol.Option)]);
        return jacobian.PerVol().Zip(names, (moves, name) => new Rung(new(RiskMeasure.Vega, name), new(_ofFitted.Zip(moves))));
    }
}
