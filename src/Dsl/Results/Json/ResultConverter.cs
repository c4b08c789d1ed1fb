using System.Buffers;
using System.ComponentModel;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using OnOffQp.Results;

namespace OnOffQp.Building;

/// <summary>Writes any result as JSON. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ResultConverter : JsonConverter<SolveResult>
{
    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) => typeToConvert.IsAssignableTo(typeof(SolveResult));

    /// <inheritdoc/>
    public override SolveResult Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw new NotSupportedException("Only a solve makes a result. Read a saved one as a start, with the model's StartingPoint.FromJson.");

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, SolveResult value, JsonSerializerOptions options) =>
        new ResultWriter(writer, options.PropertyNamingPolicy).Write(value);

    internal static string Text(SolveResult result)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer))
            new ResultWriter(writer, null).Write(result);
        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }
}
