namespace RateHpc;

/// <summary>
/// The Gaussian factors of a <see cref="RandomVariance"/>. Given the path of v and under a date's forward measure they are centred, with
/// Sᵢⱼ = Covariance(i, j)·∫e^(−(κᵢ + κⱼ)(t − s))v ds. With b = B(κ, T − t), they add −b·x − ½bᵀSb to the log of a bond.
/// </summary>
internal sealed class ResidualFactors
{
    private readonly int _count;

    /// <summary>The lower triangle of S, row after row.</summary>
    private readonly (int I, int J)[] _pairs;
    private readonly (double Decay, double Gain)[][] _steps;
    private readonly Observed?[] _observations;
    private readonly Widening _widening;

    public ResidualFactors(RandomVariance model, PathRequest request)
    {
        _count = model.Kappa.Length;
        _pairs = [.. Enumerable.Range(0, _count).SelectMany(i => Enumerable.Range(0, i + 1), (i, j) => (i, j))];
        (double, double) StepOf((int I, int J) pair, double h)
        {
            double speed = model.Kappa[pair.I] + model.Kappa[pair.J];
            return (Scalar.Exp(-speed * h), model.Covariance(pair.I, pair.J) * Decay.B(speed, h) / h);
        }
        _steps = request.Grid.PerStep(h => Array.ConvertAll(_pairs, pair => StepOf(pair, h)));
        _observations = request.PerObservation(at => new Observed(
            model.TypicalDeviation(at.Time, at.LastMaturity),
            Array.ConvertAll(at.Maturities, maturity => Loadings(model, maturity - at.Time))
        ));
        _widening = Widening.ForOptions(_observations.Max(observed => observed?.Deviation ?? 0), hasPath: true);
    }

    public double Work => _observations.Sum(observed => observed is null ? 0.0 : _pairs.Length + observed.Bonds.Length);

    public Paths<V> Create<V>(Arena arena)
        where V : struct, ILanes<V> => new(arena, this);

    /// <summary>On the rows of x, and then those of S.</summary>
    private double[] Loadings(RandomVariance model, double tenor)
    {
        double[] b = Array.ConvertAll(model.Kappa, kappa => Decay.B(kappa, tenor));
        return [.. b.Select(value => -value), .. _pairs.Select(pair => -b[pair.I] * b[pair.J] * (pair.I == pair.J ? 0.5 : 1))];
    }

    private sealed record Observed(double Deviation, double[][] Bonds);

    internal sealed unsafe class Paths<V>(Arena arena, ResidualFactors plan)
        where V : struct, ILanes<V>
    {
        /// <summary>A pivot below this share of its variance is rounding.</summary>
        private const double Singular = 1e-14;

        private readonly WideNormals<V> _normals = new(arena, plan._widening, plan._count);
        private readonly PathRows _state = arena.Rows(plan._count + plan._pairs.Length);
        private readonly PathRows _root = arena.Rows(plan._pairs.Length);
        private int _lanes;

        private PathRows Covariances => _state.Slice(plan._count, plan._pairs.Length);

        public void Start(PathRows endNormals, int lanes)
        {
            _lanes = lanes;
            _normals.Fill(endNormals, lanes);
            Covariances.Clear();
        }

        [MethodImpl(Kernel)]
        public void Advance(int step, PathRow integral)
        {
            for (int pair = 0; pair < plan._pairs.Length; pair++)
            {
                var (decay, gain) = plan._steps[step][pair];
                var covariance = Covariances[pair];
                for (nint i = 0, lanes = _lanes; i < lanes; i += V.Count)
                    covariance.Store(V.Fma(covariance.Load<V>(i), decay, integral.Load<V>(i) * gain), i);
            }
        }

        /// <summary>Takes each bond from the log that the path of v gives it to its price, and weights the discount factor.</summary>
        public void Complete(int observation, Snapshot snapshot)
        {
            var (deviation, bonds) = plan._observations[observation]!;
            DrawFactors();
            for (int slot = 0; slot < bonds.Length; slot++)
            {
                var bond = snapshot.Bond(slot);
                for (int row = 0; row < _state.Count; row++)
                    bond.Add<V>(bonds[slot][row], _state[row], _lanes);
                Row.Exp<V>(bond, 1, bond, 0, _lanes);
            }
            if (deviation > 0)
                Row.Multiply<V>(snapshot.Discount, _normals.Weight, _lanes);
        }

        private static int Place(int i, int j) => i * (i + 1) / 2 + j;

        /// <summary>x = Lz, where L is the Cholesky factor of each path's own S.</summary>
        [MethodImpl(Kernel)]
        private void DrawFactors()
        {
            foreach (var (i, j) in plan._pairs)
            {
                var entry = _root[Place(i, j)];
                var covariance = Covariances[Place(i, j)];
                entry.Set<V>(1, covariance, 0, _lanes);
                for (int k = 0; k < j; k++)
                    entry.AddProduct<V>(-1, _root[Place(i, k)], _root[Place(j, k)], _lanes);
                if (i == j)
                    TakeRoot(entry, covariance);
                else
                    Divide(entry, _root[Place(j, j)]);
                if (j == 0)
                    _state[i].Fill<V>(0, _lanes);
                _state[i].AddProduct<V>(1, entry, _normals.Rows[j], _lanes);
            }
        }

        [MethodImpl(Kernel)]
        private void TakeRoot(PathRow pivot, PathRow variance)
        {
            for (nint i = 0, lanes = _lanes; i < lanes; i += V.Count)
            {
                V square = pivot.Load<V>(i);
                pivot.Store(V.And(V.Less(VectorMath.Abs(variance.Load<V>(i)) * Singular, square), V.Sqrt(square)), i);
            }
        }

        [MethodImpl(Kernel)]
        private void Divide(PathRow entry, PathRow pivot)
        {
            for (nint i = 0, lanes = _lanes; i < lanes; i += V.Count)
                entry.Store(V.And(V.Less(0, pivot.Load<V>(i)), entry.Load<V>(i) / pivot.Load<V>(i)), i);
        }
    }
}
