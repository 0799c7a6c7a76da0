using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace RateHpc.Data;

/// <summary>The system's copies of files in memory.</summary>
internal static partial class PageCache
{
    /// <summary>POSIX_FADV_DONTNEED on x64 and Arm64.</summary>
    private const int NotNeeded = 4;

    /// <summary>Lets Linux reuse the pages of a file that are already on the disk. It is only advice, and changes no data.</summary>
    public static void Release(SafeFileHandle file)
    {
        if (OperatingSystem.IsLinux() && RuntimeInformation.ProcessArchitecture is Architecture.X64 or Architecture.Arm64)
            _ = Advise(file, offset: 0, length: 0, NotNeeded);
    }

    /// <summary>A length of zero means the whole file.</summary>
    [LibraryImport("libc", EntryPoint = "posix_fadvise")]
    private static partial int Advise(SafeFileHandle file, long offset, long length, int advice);
}
