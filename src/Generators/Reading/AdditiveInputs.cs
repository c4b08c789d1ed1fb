using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace OnOffQp.Generators.Reading;

/// <summary>
/// Proves that expressions depend on an input linearly: each value that is read goes, through sums and products with other numbers, straight
/// into an expression as its constant. It is never kept in a local, compared, or passed to a function.
/// </summary>
internal static class AdditiveInputs
{
    /// <summary>Where two candidates multiply each other, the later one is kept.</summary>
    public static HashSet<ISymbol> Among(IEnumerable<ISymbol> candidates, BodyInputs inputs)
    {
        var additive = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        foreach (var input in candidates.Where(IsCandidate).Reverse())
        {
            var factors = new List<IOperation>();
            var isLinear = inputs.Reads[input]
                .All(read => read.Type is IArrayTypeSymbol ? IsLinearInArray(read, factors) : IsLinearIn(read, factors));
            var others = factors.SelectMany(factor => factor.DescendantsAndSelf()).OfType<IMemberReferenceOperation>();
            if (isLinear && !others.Any(other => Names.Same(other.Member, input) || additive.Contains(other.Member)))
                additive.Add(input);
        }

        return additive;
    }

    private static bool IsCandidate(ISymbol input) => !input.IsStatic && BodyInputs.TypeOf(input)
        is { SpecialType: SpecialType.System_Double } or IArrayTypeSymbol { Rank: 1, ElementType.SpecialType: SpecialType.System_Double };

    private static bool IsLinearInArray(IOperation array, List<IOperation> factors) => array.Parent switch
    {
        IArrayElementReferenceOperation entry => entry.ArrayReference == array && IsLinearIn(entry, factors),
        IPropertyReferenceOperation { Property.Name: "Length" } => true,
        IConversionOperation { OperatorMethod: null, Parent: IBinaryOperation sum } => IsSumWithExpression(sum),
        var other => other is IBinaryOperation sum && IsSumWithExpression(sum),
    };

    /// <summary>Follows a number upward, and collects what it is multiplied or divided by.</summary>
    private static bool IsLinearIn(IOperation value, List<IOperation> factors)
    {
        switch (value.Parent)
        {
            case var _ when value.Type?.SpecialType != SpecialType.System_Double:
                return false;
            case IConversionOperation conversion:
                return Names.IsExpression(conversion.Type) || IsLinearIn(conversion, factors);
            case IBinaryOperation { OperatorMethod: not null } sum:
                return IsSumWithExpression(sum);
            case IBinaryOperation { OperatorKind: BinaryOperatorKind.Multiply or BinaryOperatorKind.Divide } product:
                factors.Add(product.LeftOperand == value ? product.RightOperand : product.LeftOperand);
                return (product.OperatorKind == BinaryOperatorKind.Multiply || product.LeftOperand == value) && IsLinearIn(product, factors);
            case IBinaryOperation { OperatorKind: BinaryOperatorKind.Add or BinaryOperatorKind.Subtract }:
            case IUnaryOperation { OperatorKind: UnaryOperatorKind.Minus or UnaryOperatorKind.Plus }:
            case IConditionalOperation:
                return IsLinearIn(value.Parent, factors);
            case IReturnOperation { Parent.Parent: IAnonymousFunctionOperation { Parent.Parent.Parent: IInvocationOperation call } }:
                return call.TargetMethod is { Name: "Sum", ContainingType.Name: "Enumerable" } && IsLinearIn(call, factors);
            default:
                return false;
        }
    }

    private static bool IsSumWithExpression(IBinaryOperation operation) => Names.Ours(operation.OperatorMethod?.ContainingType) is not null
        && operation.OperatorKind is BinaryOperatorKind.Add or BinaryOperatorKind.Subtract
            or BinaryOperatorKind.LessThanOrEqual or BinaryOperatorKind.GreaterThanOrEqual or BinaryOperatorKind.Equals;
}
