using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using OnOffQp.Generators.Checks;
using OnOffQp.Generators.Reading;

namespace OnOffQp.Generators.Bodies;

/// <summary>Reports uses of the language that are wrong wherever they stand, inside a model or in a helper outside it.</summary>
internal static class OperatorChecks
{
    public static void Run(IOperation operation, Faults faults)
    {
        switch (operation)
        {
            case IBinaryOperation { OperatorMethod: { } method, Syntax: BinaryExpressionSyntax syntax } binary when IsOurs(method):
                CheckOperator(method, syntax, syntax.OperatorToken, faults);
                CheckData(method.Parameters[0], binary.LeftOperand, faults);
                CheckData(method.Parameters[1], binary.RightOperand, faults);
                break;
            case ICompoundAssignmentOperation { OperatorMethod: { } method, Syntax: AssignmentExpressionSyntax syntax } when IsOurs(method):
                CheckOperator(method, syntax, syntax.OperatorToken, faults);
                break;
            case IArgumentOperation { Parameter: { Name: "data", ContainingSymbol: IMethodSymbol method } parameter } argument when IsOurs(method):
                CheckData(parameter, argument.Value, faults);
                break;
        }
    }

    private static bool IsOurs(IMethodSymbol method) => Names.Ours(method.ContainingType) is "Quadratic" or "Linears";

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
            faults.Add(Rules.NotQuadratic, syntax.GetLocation());
        }
    }

    /// <summary>Data is taken as a plain IEnumerable so that any collection serves; this gives back the check of what it holds.</summary>
    private static void CheckData(IParameterSymbol parameter, IOperation operand, Faults faults)
    {
        if (parameter.Type.SpecialType != SpecialType.System_Collections_IEnumerable || ModelBodies.Bare(operand).Type is not { } entry)
            return;
        for (var level = 0; level < 2; level++)
            entry = Names.AsDictionary(entry)?.TypeArguments[1] ?? Names.ElementOf(entry) ?? entry;

        var mayBeNumber = Names.IsNumber(entry) || entry.SpecialType == SpecialType.System_Object
            || entry.TypeKind is TypeKind.Interface or TypeKind.TypeParameter or TypeKind.Error or TypeKind.Dynamic
            || entry is { ContainingNamespace.Name: "Collections" } or { SpecialType: SpecialType.System_Array };
        if (!mayBeNumber)
            faults.Add(Rules.NotNumbers, operand.Syntax.GetLocation(), operand.Syntax, entry);
    }
}
