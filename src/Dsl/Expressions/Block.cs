using OnOffQp.Problems;

namespace OnOffQp.Expressions;

/// <summary>A declared convex quadratic: the function that the solver gets, and a way to evaluate it as it was written.</summary>
/// <param name="name">The name of the member.</param>
/// <param name="function">The block multiplied out.</param>
/// <param name="evaluate">Its value without multiplying out, so that a small residual is not lost between large terms.</param>
internal sealed class Block(string name, QuadraticFunction function, Func<double[], double> evaluate) : Atom
{
    public string Name { get; } = name;

    public QuadraticFunction Function { get; } = function;

    public override double Evaluate(double[] x) => evaluate(x);
}
