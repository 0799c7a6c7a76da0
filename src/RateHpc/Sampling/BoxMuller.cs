namespace RateHpc;

/// <summary>Box-Muller as three stages, each in place: two words of a path's stream become two standard normals.</summary>
internal static unsafe class BoxMuller<V>
    where V : struct, ILanes<V>
{
    /// <summary>The next two words of each stream, as the rows of radius and angle.</summary>
    [method: MethodImpl(Inline)]
    internal readonly struct Draw(double* state, double* radius, double* angle) : ILoopBody
    {
        [MethodImpl(Inline)]
        public void At(nint lane)
        {
            var generator = new Xoshiro<V>(state + lane);
            V.Store(generator.Next(), radius + lane);
            V.Store(generator.Next(), angle + lane);
            generator.Save(state + lane);
        }
    }

    /// <summary>A word becomes the squared radius −2 ln U.</summary>
    [method: MethodImpl(Inline)]
    internal readonly struct Square(double* radius) : ILoopBody
    {
        [MethodImpl(Inline)]
        public void At(nint lane) => V.Store(VectorMath.MinusLog<V, Yes>(VectorMath.Uniform(V.Load(radius + lane))), radius + lane);
    }

    /// <summary>The word's top 52 bits give an angle within 45° of an axis. Bit 1 picks the axis, and bit 0 its sign.</summary>
    [method: MethodImpl(Inline)]
    internal readonly struct Turn(double* radius, double* angle) : ILoopBody
    {
        [MethodImpl(Inline)]
        public void At(nint lane)
        {
            V word = V.Load(angle + lane);
            V length = V.Xor(V.Sqrt(V.Load(radius + lane)), V.ShiftLeft(word, 63));
            V swap = V.TopBitMask(V.ShiftLeft(word, 62));
            VectorMath.SinCos(V.Or(V.ShiftRight(word, 12), 2) - 3, out V sin, out V cos);
            V.Store(length * V.Where(swap, cos, sin), radius + lane);
            V.Store(length * V.Where(swap, sin, cos), angle + lane);
        }
    }
}
