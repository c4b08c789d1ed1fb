using System.Runtime.InteropServices;

namespace OnOffQp.OrTools;

/// <summary>
/// Keeps SCIP's error lines about our masters off the console. They bypass its quiet mode and go through one printer for the whole process,
/// so ours passes on those of any other SCIP that the host program runs.
/// </summary>
internal static class ScipErrors
{
    private static readonly string[] LibraryNames = ["libscip.so.10.0", "libscip.10.0.dylib", "libscip.dll"];

    /// <summary>Native code holds a pointer to it, so it must never be collected.</summary>
    private static readonly Printer Filter = Print;

    [ThreadStatic]
    private static bool isMuted;

    static ScipErrors()
    {
        foreach (var name in LibraryNames)
        {
            if (NativeLibrary.TryLoad(name, typeof(Google.OrTools.LinearSolver.Solver).Assembly, null, out var library)
                && NativeLibrary.TryGetExport(library, "SCIPmessageSetErrorPrinting", out var setter))
            {
                Marshal.GetDelegateForFunctionPointer<PrinterSetter>(setter)(Filter, 0);
            }
        }
    }

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate void Printer(nint data, nint file, nint message);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate void PrinterSetter(Printer printer, nint data);

    public static void Muted(Action nativeCall)
    {
        isMuted = true;
        try
        {
            nativeCall();
        }
        finally
        {
            isMuted = false;
        }
    }

    private static void Print(nint data, nint file, nint message)
    {
        if (!isMuted)
            Console.Error.Write(Marshal.PtrToStringUTF8(message));
    }
}
