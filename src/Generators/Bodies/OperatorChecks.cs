using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using OnOffQp.Generators.Checks;
using OnOffQp.Generators.Reading;

namespace OnOffQp.Generators.Bodies;

/// <summary>Reports uses of the language that are wrong wherever they stand, inside a model or in a helper outside it.</summary>
internal static class OperatorChecks
{
    private const string RatioAdvice = "Divide only by numbers, or in the objective by a square root such as Risk.Sqrt(). "
        + "For another ratio, bound one part and optimise the other, or multiply both sides by the denominator.";

    public static void Run(IOperation operation, Faults faults)
    {
        switch (operation)
        {
            case IBinaryOperation { OperatorMethod: { } method, Syntax: BinaryExpressionSyntax syntax } binary when IsOurs(method):
                CheckOperator(method, syntax, syntax.OperatorToken, faults);
                CheckProduct(binary, method, faults);
                CheckData(method.Parameters[0], binary.LeftOperand, faults);
                CheckData(method.Parameters[1], binary.RightOperand, faults);
                break;
            case IBinaryOperation { OperatorKind: BinaryOperatorKind.Divide } ratio when IsRatio(ratio) && !MayBeRoot(ratio.RightOperand):
                faults.Add(Rules.NotQuadratic, ratio.Syntax.GetLocation(), RatioAdvice);
                break;
            case ICompoundAssignmentOperation { OperatorMethod: { } method, Syntax: AssignmentExpressionSyntax syntax } when IsOurs(method):
                CheckOperator(method, syntax, syntax.OperatorToken, faults);
                break;
            case IArgumentOperation { Parameter: { Name: "data", ContainingSymbol: IMethodSymbol method } parameter } argument when IsOurs(method):
                CheckData(parameter, argument.Value, faults);
                break;
            case IInvocationOperation { TargetMethod: { Name: "Dot" or "Times", TypeArguments: [.., var value] } method } call
                when ModelBodies.IsOurs(method) && !MayBeNumber(value):
                faults.Add(Rules.NotNumbers, call.Arguments[^1].Syntax.GetLocation(), call.Arguments[^1].Syntax, value);
                break;
            case IInvocationOperation { TargetMethod: { Name: "Pow" } method, Arguments: [_, var power] } call
                when ModelBodies.IsOurs(method) && ModelBodies.ConstantOf(power.Value) is not (null or 2):
                faults.Add(Rules.NotQuadratic, call.Syntax.GetLocation(), "Only the power 2 is. To follow another curve, use Piecewise.");
                break;
        }
    }

    public static bool IsRatio(IBinaryOperation operation) =>
        operation is { OperatorMethod: { Name: "op_Division" } method } && method.Parameters.All(parameter => Names.Ours(parameter.Type) == "Linear");

    /// <summary>A local or a helper might stand for a root, and is left to run time.</summary>
    private static bool MayBeRoot(IOperation denominator) => ModelBodies.Bare(denominator) switch
    {
        IInvocationOperation call when ModelBodies.IsOurs(call.TargetMethod) => call.TargetMethod.Name is "Sqrt" or "Norm",
        IBinaryOperation binary => binary.OperatorKind is BinaryOperatorKind.Multiply or BinaryOperatorKind.Divide
            && new[] { binary.LeftOperand, binary.RightOperand }.Any(part => Names.IsExpression(part.Type) && MayBeRoot(part)),
        IPropertyReferenceOperation { Arguments.Length: > 0 } => false,
        var other => Names.Ours(other.Type) != "Variable",
    };

    private static bool IsOurs(IMethodSymbol method) =>
        Names.Ours(method.ContainingType) is "Quadratic" or "Linears" or "Quadratics" or "Constraints";

    private static void CheckOperator(IMethodSymbol method, ExpressionSyntax syntax, SyntaxToken token, Faults faults)
    {
        if (method.Name is "op_LessThan" or "op_GreaterThan")
        {
            var fix = new TextFix($"Use '{token.Text}='", token.Span, $"{token.Text}=");
            faults.AddFixable(Rules.StrictInequality, token.GetLocation(), fix, token.Text, $"Write '{token.Text}=', with a margin if you need one.");
        }
        else if (method.Name == "op_Inequality")
        {
            faults.Add(
                Rules.StrictInequality, token.GetLocation(), token.Text, "To keep a variable from zero, use MinSize. To test for null, use 'is'.");
        }
        else if (method.Name is "op_Multiply" or "op_Division" && method.Parameters.All(parameter => Names.IsExpression(parameter.Type)))
        {
            var advice = method.Name == "op_Multiply"
                ? "Multiply at most two linear expressions; join switches with & first."
                : RatioAdvice;
            faults.Add(Rules.NotQuadratic, syntax.GetLocation(), advice);
        }
    }

    /// <summary>Between data and expressions, * is the product of a matrix on the left with a vector.</summary>
    private static void CheckProduct(IBinaryOperation product, IMethodSymbol method, Faults faults)
    {
        var (left, right) = (ModelBodies.Bare(product.LeftOperand), ModelBodies.Bare(product.RightOperand));
        var isData = method.Parameters.Select(parameter => Names.Ours(parameter.Type) is null && !Names.IsNumber(parameter.Type)).ToArray();
        var (values, data) = isData[0] ? (right, left) : (left, right);
        if (method.Name != "op_Multiply" || !isData.Contains(true) || data.Type is not { } type)
            return;

        var (x, isList) = (Operand(values), type is not IArrayTypeSymbol { Rank: > 1 } && Inner(type) is { } entry && Names.IsNumber(entry));
        if (isList || isData[1])
        {
            var advice = isList
                ? $"Write {x}.Dot({data.Syntax}) for the sum of the products, or {x}.Times({data.Syntax}) for each of them."
                : $"Write {Operand(data)} * {x} for the matrix product, {x}.Dot({Operand(data)} * {x}) for the quadratic form, "
                    + $"or {x}.Times({data.Syntax}) for each entry's.";
            faults.Add(Rules.SetMismatch, product.Syntax.GetLocation(), $"With data, * needs a matrix on its left. {advice}");
        }
    }

    private static string Operand(IOperation operand) =>
        operand.Syntax is BinaryExpressionSyntax or PrefixUnaryExpressionSyntax ? $"({operand.Syntax})" : $"{operand.Syntax}";

    private static ITypeSymbol? Inner(ITypeSymbol type) =>
        Names.AsDictionary(type) is { TypeArguments: [var key, var value] } ? key.IsTupleType ? null : value : Names.ElementOf(type);

    /// <summary>Data is taken as a plain IEnumerable so that any collection serves; this gives back the check of what it holds.</summary>
    private static void CheckData(IParameterSymbol parameter, IOperation operand, Faults faults)
    {
        if (parameter.Type.SpecialType != SpecialType.System_Collections_IEnumerable || ModelBodies.Bare(operand).Type is not { } entry)
            return;
        if (Names.IsVector(entry) && !(parameter.Name == "data" && Names.Ours(parameter.ContainingType) == "Quadratics"))
            return;
        for (var level = 0; level < 4; level++)
            entry = Names.AsDictionary(entry)?.TypeArguments[1] ?? Names.AsMathNetMatrix(entry)?.TypeArguments[0] ?? Names.ElementOf(entry) ?? entry;
        if (!MayBeNumber(entry))
            faults.Add(Rules.NotNumbers, operand.Syntax.GetLocation(), operand.Syntax, entry);
    }

    private static bool MayBeNumber(ITypeSymbol entry) => Names.IsNumber(entry) || entry.SpecialType == SpecialType.System_Object
        || entry.TypeKind is TypeKind.Interface or TypeKind.TypeParameter or TypeKind.Error or TypeKind.Dynamic
        || entry is { ContainingNamespace.Name: "Collections" } or { SpecialType: SpecialType.System_Array };
}
