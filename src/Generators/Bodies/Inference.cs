using Microsoft.CodeAnalysis;

namespace OnOffQp.Generators.Bodies;

/// <summary>
/// A fact about expressions, worked out once for each. Where helpers call each other in a circle, or nest very deeply, it is unknown.
/// </summary>
internal sealed class Inference<TFact>(Func<IOperation, TFact?> infer)
    where TFact : class
{
    private const int DeepestNesting = 200;

    private readonly Dictionary<IOperation, TFact?> known = [];
    private int depth;

    public TFact? Of(IOperation? operation)
    {
        if (operation is null || depth >= DeepestNesting)
            return null;
        operation = ModelBodies.Bare(operation);
        if (known.TryGetValue(operation, out var fact))
            return fact;

        known[operation] = null;
        depth++;
        fact = infer(operation);
        depth--;
        return known[operation] = fact;
    }
}
