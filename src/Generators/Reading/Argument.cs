using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace OnOffQp.Generators.Reading;

/// <summary>One argument of an attribute, and where it was written. Its value is null if it was left out.</summary>
internal sealed record Argument(object? Value, ExpressionSyntax? Syntax, Location Fallback)
{
    public string? Name => Value as string;

    public double? Number => AsNumber(Value);

    public bool IsNameOf => Syntax is InvocationExpressionSyntax { ArgumentList.Arguments.Count: 1 };

    /// <summary>The X of nameof(X).</summary>
    public ExpressionSyntax? Named => IsNameOf ? ((InvocationExpressionSyntax)Syntax!).ArgumentList.Arguments[0].Expression : null;

    /// <summary>The smallest span.</summary>
    public Location Location => (Named ?? Syntax)?.GetLocation() ?? Fallback;

    public static double? AsNumber(object? constant) =>
        constant is IConvertible number and not (string or bool or char) ? number.ToDouble(CultureInfo.InvariantCulture) : null;
}
