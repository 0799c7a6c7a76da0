namespace RateHpc;

/// <summary>
/// Finds each <see cref="Passage.Direction"/> by differences around the path that has no increments. Each lane moves one increment, and
/// the first none. Any direction gives a mean without bias, and this one gives little noise.
/// </summary>
internal static class Directions
{
    private const double Bump = 0.01;

    /// <summary>The course must be on the finest grid.</summary>
    public static Course AddTo(Course course, int vectorBits) => VectorWidth.Dispatch(vectorBits, new Factory(course));

    /// <summary>Where nothing moves, every increment gets the same share.</summary>
    private static double[] Normalised(double[] slopes)
    {
        double length = Math.Sqrt(Scalar.Dot(slopes, slopes));
        bool moves = length > 1e-100 && double.IsFinite(length);
        return Array.ConvertAll(slopes, slope => moves ? slope / length : 1 / Math.Sqrt(slopes.Length));
    }

    private sealed class Factory(Course course) : IAtWidth<Course>
    {
        public Course At<V>()
            where V : struct, ILanes<V>
        {
            using var arena = new Arena();
            var finder = new Finder<V>(course, arena);
            return course with { Passages = [.. course.Passages.Zip(course.Product.Choices, finder.Next)] };
        }
    }

    private sealed class Finder<V>
        where V : struct, ILanes<V>
    {
        private readonly PathBlock _block;
        private readonly PathState _centre;
        private readonly PathState _copy;
        private readonly Snapshot _snapshot;
        private readonly PathRows _increments;

        public Finder(Course course, Arena arena)
        {
            _block = new(Replicate: 0, Offset: 0, First: 0, Math.Min(Row.Length, course.MostNormals + 1));
            _centre = PathState.Of<V>(course.Plan, arena, default);
            _copy = PathState.Of<V>(course.Plan, arena, default);
            _snapshot = new(arena, course.MostBonds);
            _increments = arena.Rows(course.Factors);
            _centre.Kernel.Start(_block);
            _copy.Kernel.Start(_block);
        }

        /// <summary>The passages must come in order.</summary>
        public Passage Next(Passage passage, Choice choice)
        {
            double[] slopes = new double[passage.Steps * _increments.Count];
            for (int first = 0; first < slopes.Length; first += _block.Count - 1)
            {
                int count = Math.Min(_block.Count - 1, slopes.Length - first);
                _copy.CopyFrom(_centre);
                Advance(_copy, passage, first, count);
                _copy.Kernel.Observe(passage.Observation, _snapshot);
                choice.Now.Fill<V>(_snapshot.Scratch, _snapshot, passage.BondSlots, _block.Lanes);
                var amounts = _snapshot.Scratch.First(count + 1);
                for (int k = 0; k < count; k++)
                    slopes[first + k] = amounts[k + 1] - amounts[0];
            }
            Advance(_centre, passage, firstBumped: 0, bumped: 0);
            return passage with { Direction = Normalised(slopes) };
        }

        private void Advance(PathState state, Passage passage, int firstBumped, int bumped)
        {
            for (int step = 0; step < passage.Steps; step++)
            {
                _increments.Clear();
                for (int factor = 0; factor < _increments.Count; factor++)
                {
                    int place = step * _increments.Count + factor - firstBumped;
                    if (place >= 0 && place < bumped)
                        _increments[factor].First(_block.Count)[place + 1] = Bump;
                }
                state.Kernel.Advance(passage.FirstStep + step, _increments);
            }
        }
    }
}
