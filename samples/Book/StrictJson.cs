using System.Text.Json;
using System.Text.Json.Serialization;

namespace Samples.Books;

/// <summary>JSON in which a key that is missing, repeated, unknown or wrongly null is an error.</summary>
internal static class StrictJson
{
    private static readonly JsonSerializerOptions Options = new(JsonSerializerOptions.Strict)
    {
        PropertyNamingPolicy = JsonNamingPolicy.KebabCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Options);

    public static T Read<T>(string text, string source, long firstLine = 1)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(text, Options) ?? throw new InvalidDataException($"{source}, line {firstLine}: it is null.");
        }
        catch (JsonException fault)
        {
            // The message ends in a position that counts from 0.
            var reason = fault.Message.Split(" Path: ")[0];
            throw new InvalidDataException($"{source}, line {firstLine + (fault.LineNumber ?? 0)}, at {fault.Path}: {reason}", fault);
        }
    }
}
