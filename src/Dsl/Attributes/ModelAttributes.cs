namespace OnOffQp;

/// <summary>Marks a partial class as a model. The generator checks it and gives it <c>Solve()</c> and a typed <c>Result</c>.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class ModelAttribute : Attribute;

/// <summary>Marks the <see cref="Linear"/> or convex <see cref="Quadratic"/> expression to minimise.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Method)]
public sealed class MinimizeAttribute : Attribute;

/// <summary>Marks the <see cref="Linear"/> or concave <see cref="Quadratic"/> expression to maximise.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Method)]
public sealed class MaximizeAttribute : Attribute;

/// <summary>Marks a member that gives a <see cref="Constraint"/>, a sequence of them, or null for none.</summary>
/// <param name="sets">For a method with parameters, the index set of each: it is called for every key, or every combination.</param>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Method)]
public sealed class ConstraintAttribute(params string[] sets) : Attribute
{
    internal string[] Sets { get; } = sets;
}
