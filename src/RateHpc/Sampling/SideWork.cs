namespace RateHpc;

/// <summary>A loop that helps to make normals. <see cref="SideWork.Beside"/> names the body of each.</summary>
internal enum Stage
{
    None,
    Draw,
    Square,
    Turn,
    SingleSquare,
    SingleTurn,
    Depth,
    Centre,
}

/// <summary>
/// The stages that will make later steps' normals. A step mostly waits for its square root or for its own latency, so the loop of a step
/// takes the next stage along. Whatever is left is done when the normals are needed. Who does a stage changes no bit.
/// </summary>
/// <param name="capacity">The most stages that wait at once.</param>
/// <param name="lookAhead">Asked for more when none waits.</param>
internal sealed unsafe class SideWork(int capacity, Action? lookAhead)
{
    private readonly Chore[] _chores = new Chore[capacity];
    private int _lanes;
    private int _next;
    private int _count;

    /// <summary>Never has a stage, so threads may share it.</summary>
    public static SideWork None { get; } = new(0, null);

    /// <summary>Drops what waits.</summary>
    public void Start(int lanes)
    {
        _lanes = lanes;
        _next = 0;
        _count = 0;
    }

    /// <summary>Stages are done in the order in which they are added.</summary>
    /// <param name="stage">What to do.</param>
    /// <param name="rows">Where the normals will be.</param>
    /// <param name="support">The state of the generators, or a row for the uniforms.</param>
    [MethodImpl(Inline)]
    public void Add(Stage stage, double* rows, double* support = null) => _chores[_count++] = new(stage, rows, support);

    /// <summary>Runs a step's loop, and the next stage in it.</summary>
    [MethodImpl(Kernel)]
    public void Beside<V, TLoop>(TLoop loop)
        where V : struct, ILanes<V>
        where TLoop : struct, ISharedLoop
    {
        if (_count == 0)
            lookAhead?.Invoke();
        var chore = _next < _count ? _chores[_next++] : default;
        double* rows = chore.Rows;
        switch (chore.Stage)
        {
            case Stage.Draw:
                loop.Run(new BoxMuller<V>.Draw(chore.Support, rows, rows + Row.Stride));
                break;
            case Stage.Square:
                loop.Run(new BoxMuller<V>.Square(rows));
                break;
            case Stage.Turn:
                loop.Run(new BoxMuller<V>.Turn(rows, rows + Row.Stride));
                break;
            case Stage.SingleSquare:
                loop.Run(new SingleBoxMuller<V>.Square(rows));
                break;
            case Stage.SingleTurn:
                loop.Run(new SingleBoxMuller<V>.Turn(rows));
                break;
            case Stage.Depth:
                loop.Run(new Inversion<V>.Depth(rows, chore.Support));
                break;
            case Stage.Centre:
                loop.Run(new Inversion<V>.Centre(rows, chore.Support));
                Inversion<V>.Tails(rows, chore.Support, _lanes);
                break;
            default:
                loop.Run(default(EmptyBody));
                break;
        }
    }

    /// <summary>Does the stages that still wait.</summary>
    [MethodImpl(Kernel)]
    public void Finish<V>()
        where V : struct, ILanes<V>
    {
        var loop = new PlainLoop<V>(_lanes);
        while (_next < _count)
        {
            var chore = _chores[_next];
            if (chore.Stage != Stage.Draw || _chores[_next + 1].Stage != Stage.Square)
            {
                Beside<V, PlainLoop<V>>(loop);
                continue;
            }
            BoxMuller<V>.DrawSquares(chore.Support, chore.Rows, chore.Rows + Row.Stride, loop);
            _next += 2;
        }
        Start(_lanes);
    }

    private readonly struct Chore(Stage stage, double* rows, double* support)
    {
        public readonly Stage Stage = stage;
        public readonly double* Rows = rows;
        public readonly double* Support = support;
    }
}
