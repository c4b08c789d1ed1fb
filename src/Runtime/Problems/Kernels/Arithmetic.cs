// The files in Formulas are compiled twice. Here their types are numbers, so they compute; in the generator they are symbols, so they print.
global using Lanes = System.Numerics.Vector<double>;
global using Real = double;
using System.Numerics;

namespace OnOffQp.Kernels;

/// <summary>The operations that the formulas use. The generator has a class of this name that records them.</summary>
internal static class Arithmetic
{
    public static Real Min(Real a, Real b) => double.MinNative(a, b);

    public static Real Max(Real a, Real b) => double.MaxNative(a, b);

    public static Lanes Min(Lanes a, Lanes b) => Vector.MinNative(a, b);

    public static Lanes Max(Lanes a, Lanes b) => Vector.MaxNative(a, b);

    public static Real Sqrt(Real a) => Math.Sqrt(a);

    public static Real IfPositive(Real test, Real value) => test > 0 ? value : 0;

    /// <summary>The value itself. In generated code it becomes a local variable of this name.</summary>
#pragma warning disable IDE0060 // Only the generator's twin reads the name.
    public static T Named<T>(string name, T value) => value;
#pragma warning restore IDE0060
}
