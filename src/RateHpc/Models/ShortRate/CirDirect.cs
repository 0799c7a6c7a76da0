using System.Collections.Concurrent;

namespace RateHpc;

/// <summary>
/// CIR without steps: the rate at each date is the quantile of its chi-square law at one normal. An option takes the law of its date's
/// forward measure. A fixed payment takes the risk-neutral law, and the mean discount factor of the paths that end there.
/// </summary>
internal sealed class CirDirect(LinearDrift drift, CirForms forms)
{
    /// <summary>Beyond this many degrees of freedom, or this ratio of rate to variance, the terms of the discount factor cancel.</summary>
    private const double NearlyCertain = 1e6;
    private const int MostTablesKept = 4096;

    private readonly ConcurrentDictionary<(double Time, bool IsCash), NormalTable> _tables = new();

    public SchemeSpec Spec =>
        new(Scheme.Direct, Factors: 0, Order: null, PlanOptions)
        {
            EndNormals = 1,
            HasTables = true,
            PlanOfCash = request => new Cash(request.PerObservation(at => at.Time == 0 ? null : Table(at.Time, isCash: true))),
            Objection = Objection,
        };

    private string? Objection
    {
        get
        {
            if (drift.Level < 0)
                return "it needs kappa·(theta + shift) to be zero or more. Use split";
            bool isCertain = Math.Max(drift.Level, drift.Start) > NearlyCertain * forms.Variance;
            return isCertain ? "it needs a volatility that is not lost in rounding. Use auto" : null;
        }
    }

    private Options PlanOptions(PathRequest request)
    {
        Expiry ExpiryOf(Observation at)
        {
            var rates = at.Time == 0 ? null : Table(at.Time, isCash: false);
            double last = at.LastMaturity;
            double slope = forms.Bond(last - at.Time).Loading * Scalar.Exp(Math.Max(0, drift.Shift) * last);
            return new(forms.Curve.Discount(at.Time), rates, BondError: slope * (rates?.Error ?? 0));
        }
        return new(request.PerObservation(ExpiryOf), new(request.Observations, forms.Bond), drift.Start - drift.Shift);
    }

    private NormalTable Table(double time, bool isCash)
    {
        if (_tables.Count > MostTablesKept)
            _tables.Clear();
        return _tables.GetOrAdd((time, isCash), _ => isCash ? DiscountsAt(time) : RatesAt(time));
    }

    private NormalTable RatesAt(double time) => Tabulate(forms.ForwardLaw(time, loading: 0), x => x - drift.Shift);

    private NormalTable DiscountsAt(double time) =>
        Tabulate(forms.RiskNeutralLaw(time), new SquareRootBridge(drift, forms.Variance, time).Discount);

    /// <summary>With few degrees the law has nearly an atom of e^(−λ/2) at zero, and its quantile a kink where that ends.</summary>
    private static NormalTable Tabulate((double Scale, ChiSquareLaw Law) state, Func<double, double> ofState)
    {
        var (scale, law) = state;
        double last = law.Mean;
        double Function(double z)
        {
            last = law.Quantile(z, guess: last);
            return ofState(scale * last);
        }
        double atom = Math.Clamp(Scalar.Exp(-law.Noncentrality / 2), 1e-20, 1 - 1e-16);
        return NormalTable.Of(Function, kink: Scalar.InverseNormal(atom));
    }

    /// <summary>Today has no table.</summary>
    private sealed record Expiry(double Discount, NormalTable? Rates, double BondError);

    private sealed class Options(Expiry?[] expiries, AffineBondPrices bonds, double today) : PathPlan
    {
        public override double BondError => expiries.Max(expiry => expiry?.BondError ?? 0);

        public override double Work => 6.0 * expiries.Count(expiry => expiry is not null);

        public override PathKernel Create<V>(Arena arena, StreamKey key) => new Paths<V>(arena, expiries, bonds, today);

        private sealed unsafe class Paths<V>(Arena arena, Expiry?[] expiries, AffineBondPrices bonds, double today) : SteplessKernel
            where V : struct, ILanes<V>
        {
            private readonly WideNormals<V> _normal = new(arena, Widening.ForOptions(deviation: 0), count: 1);

            public override void Receive(PathRows endNormals) => _normal.Fill(endNormals, Lanes);

            public override void Observe(int observation, Snapshot snapshot)
            {
                var (discount, rates, _) = expiries[observation]!;
                if (rates is null)
                {
                    snapshot.Rate.Fill<V>(today, Lanes);
                    snapshot.Discount.Fill<V>(discount, Lanes);
                }
                else
                {
                    rates.Fill<V>(snapshot.Rate, _normal.Rows[0], Lanes);
                    snapshot.Discount.Set<V>(discount, _normal.Weight, 0, Lanes);
                }
                bonds.Fill<V>(observation, snapshot, Lanes);
            }
        }
    }

    /// <summary>Today has no table.</summary>
    private sealed class Cash(NormalTable?[] discounts) : PathPlan
    {
        public override double DiscountError => discounts.Max(table => table?.Error ?? 0);

        public override double Work => 4.0 * discounts.Count(table => table is not null);

        public override PathKernel Create<V>(Arena arena, StreamKey key) => new Paths<V>(discounts);

        private sealed unsafe class Paths<V>(NormalTable?[] discounts) : SteplessKernel
            where V : struct, ILanes<V>
        {
            private PathRow _normal;

            public override void Receive(PathRows endNormals) => _normal = endNormals[0];

            public override void Observe(int observation, Snapshot snapshot)
            {
                if (discounts[observation] is { } table)
                    table.Fill<V>(snapshot.Discount, _normal, Lanes);
                else
                    snapshot.Discount.Fill<V>(1, Lanes);
            }
        }
    }
}
