namespace RateHpc;

/// <summary>How vector code asks to be compiled.</summary>
internal static class Jit
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>A loop over a block: optimised on its first call, and compiled alone so that it has the whole inlining budget.</summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
}
