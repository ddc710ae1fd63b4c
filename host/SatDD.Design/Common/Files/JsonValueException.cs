using System.Text.Json;

namespace SatDD.Design.Files;

/// <summary>A converter's complaint, worded to follow the key's name. The serializer adds the line and the key.</summary>
internal sealed class JsonValueException(string problem) : JsonException(problem);
