namespace RateHpc;

/// <summary>A switch passed as a type argument, so that the JIT drops the branch from a loop.</summary>
internal interface IFlag
{
    static abstract bool IsSet { get; }
}

internal readonly struct Yes : IFlag
{
    public static bool IsSet => true;
}

internal readonly struct No : IFlag
{
    public static bool IsSet => false;
}
