namespace RateHpc;

/// <summary>Box-Muller as three stages, each in place: two words of a path's stream become two standard normals.</summary>
internal static unsafe class BoxMuller<V>
    where V : struct, ILanes<V>
{
    /// <summary>
    /// The first two stages, where no step takes them along. One loop keeps the integer units and the multipliers busy together, but on
    /// two or four lanes it is the slower.
    /// </summary>
    [MethodImpl(Inline)]
    public static void DrawSquares(double* state, double* radius, double* angle, PlainLoop<V> loop)
    {
        if (V.Count is 1 or 8)
        {
            loop.Run(new DrawAndSquare(state, radius, angle));
            return;
        }
        loop.Run(new Draw(state, radius, angle));
        loop.Run(new Square(radius));
    }

    /// <summary>The squared radius −2 ln U.</summary>
    [MethodImpl(Inline)]
    private static V Squared(V uniform) => VectorMath.MinusLog<V, Yes>(uniform);

    /// <summary>The next two words of each stream, as the rows of radius and angle.</summary>
    [method: MethodImpl(Inline)]
    internal readonly struct Draw(double* state, double* radius, double* angle) : ILoopBody
    {
        [MethodImpl(Inline)]
        public void At(nint lane)
        {
            var generator = new Xoshiro<V>(state + lane);
            V.StoreWords(generator.Next(), radius + lane);
            V.StoreWords(generator.Next(), angle + lane);
            generator.Save(state + lane);
        }
    }

    [method: MethodImpl(Inline)]
    internal readonly struct Square(double* radius) : ILoopBody
    {
        [MethodImpl(Inline)]
        public void At(nint lane) => V.Store(Squared(VectorMath.Uniform(V.LoadWords(radius + lane))), radius + lane);
    }

    [method: MethodImpl(Inline)]
    private readonly struct DrawAndSquare(double* state, double* radius, double* angle) : ILoopBody
    {
        [MethodImpl(Inline)]
        public void At(nint lane)
        {
            var generator = new Xoshiro<V>(state + lane);
            V uniform = VectorMath.Uniform(generator.Next());
            V.StoreWords(generator.Next(), angle + lane);
            generator.Save(state + lane);
            V.Store(Squared(uniform), radius + lane);
        }
    }

    /// <summary>The word's top 52 bits give an angle within 45° of an axis. Bit 1 picks the axis, and bit 0 its sign.</summary>
    [method: MethodImpl(Inline)]
    internal readonly struct Turn(double* radius, double* angle) : ILoopBody
    {
        [MethodImpl(Inline)]
        public void At(nint lane)
        {
            V word = V.LoadWords(angle + lane);
            V length = V.Xor(V.Sqrt(V.Load(radius + lane)), V.ShiftLeft(word, 63));
            V swap = V.TopBitMask(V.ShiftLeft(word, 62));
            VectorMath.SinCos(V.Or(V.ShiftRight(word, 12), 2) - 3, out V sin, out V cos);
            V.Store(length * V.Where(swap, cos, sin), radius + lane);
            V.Store(length * V.Where(swap, sin, cos), angle + lane);
        }
    }
}
