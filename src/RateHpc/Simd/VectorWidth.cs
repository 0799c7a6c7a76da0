using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace RateHpc;

/// <summary>Something that is built or run for one lane type.</summary>
internal interface IAtWidth<out T>
{
    T At<V>()
        where V : struct, ILanes<V>;
}

/// <summary>Which vector widths this machine runs, and the step from a width in bits to its lane type.</summary>
internal static class VectorWidth
{
    public static int[] All => [512, 256, 128, 64];

    public static int[] Available => Array.FindAll(All, IsAvailable);

    /// <summary>The runtime reports 512 bits as not accelerated on processors that slow down when they use them.</summary>
    public static int Fastest =>
        Vector512.IsHardwareAccelerated ? 512
        : IsAvailable(256) ? 256
        : IsAvailable(128) ? 128
        : 64;

    public static bool IsAvailable(int bits) =>
        bits switch
        {
            512 => Avx512F.IsSupported && Avx512DQ.IsSupported,
            256 => Avx2.IsSupported && Fma.IsSupported,
            128 => Vector128.IsHardwareAccelerated,
            _ => bits == 64,
        };

    public static int Resolve(int? bits) =>
        bits is not { } asked ? Fastest
        : IsAvailable(asked) ? asked
        : throw new InvalidInputException(
            Invariant($"This machine cannot run {asked}-bit vectors. Its widths are {string.Join(", ", Available)}.")
        );

    public static T Dispatch<T>(int bits, IAtWidth<T> target) =>
        bits switch
        {
            512 => target.At<Lanes512>(),
            256 => target.At<Lanes256>(),
            128 => target.At<Lanes128>(),
            _ => target.At<Lanes64>(),
        };
}
