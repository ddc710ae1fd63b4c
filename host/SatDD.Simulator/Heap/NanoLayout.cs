using System.Collections.Concurrent;
using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;

namespace SatDD.Simulator.Heap;

/// <summary>What the objects and tables of some assemblies take in the heap of a 32-bit nanoCLR.</summary>
internal sealed class NanoLayout
{
    /// <summary>The heap's unit: an object's header, any field, a reference in an array.</summary>
    private const int Block = 12;

    private const int ArrayHeader = 20;

    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private readonly Assembly[] _assemblies;
    private readonly FieldInfo[] _statics;
    private readonly ConcurrentDictionary<Type, (int Bytes, FieldInfo[] References)> _shapes = new();

    public NanoLayout(params Assembly[] assemblies)
    {
        _assemblies = assemblies;
        _statics =
        [
            .. assemblies.SelectMany(assembly => assembly.GetTypes()).SelectMany(type => type.GetFields(Declared | BindingFlags.Static))
                .Where(field => !field.IsLiteral && !field.Attributes.HasFlag(FieldAttributes.HasFieldRVA)),
        ];
        TableBytes = assemblies.Sum(TablesOf) + Block * _statics.Length;
    }

    /// <summary>What the runtime keeps for each type, field, method and reference of the assemblies, and their static fields.</summary>
    public int TableBytes { get; }

    /// <summary>Each object that the root or a static field reaches. The walk stops at other assemblies' objects: the devices.</summary>
    public IEnumerable<(Type Type, int Bytes)> Walk(object root)
    {
        var seen = new HashSet<object>(ReferenceEqualityComparer.Instance);
        var waiting = new Stack<object?>([root, .. _statics.Where(field => !field.FieldType.IsValueType).Select(field => field.GetValue(null))]);
        while (waiting.TryPop(out object? next))
        {
            if (next is not null && seen.Add(next) && Measure(next, waiting) is > 0 and int bytes)
            {
                yield return (next.GetType(), bytes);
            }
        }
    }

    private static int WholeBlocks(int bytes) => (bytes + Block - 1) / Block * Block;

    // The sizes of nf-interpreter's CLR_RT_*_CrossReference records. A method's has a byte for the debugger, and constants have none.
    private static unsafe int TablesOf(Assembly assembly)
    {
        assembly.TryGetRawMetadata(out byte* blob, out int length);
        var metadata = new MetadataReader(blob, length);
        int fields = metadata.FieldDefinitions.Count(field => !metadata.GetFieldDefinition(field).Attributes.HasFlag(FieldAttributes.Literal));
        return 8 * metadata.TypeDefinitions.Count + 2 * fields + 3 * metadata.MethodDefinitions.Count
            + 4 * (metadata.GetTableRowCount(TableIndex.TypeRef) + metadata.GetTableRowCount(TableIndex.MemberRef));
    }

    private int Measure(object live, Stack<object?> reached)
    {
        switch (live)
        {
            case string text:
                return WholeBlocks(Block + text.Length + 1);
            case object?[] references:
                Array.ForEach(references, reached.Push);
                return WholeBlocks(ArrayHeader + Block * references.Length);
            case Array values:
                Type element = values.GetType().GetElementType()!;
                return WholeBlocks(ArrayHeader + (element.IsPrimitive ? Buffer.ByteLength(values) : sizeof(int) * values.Length));
            default:
                (int bytes, FieldInfo[] fields) = _shapes.GetOrAdd(live.GetType(), ShapeOf);
                Array.ForEach(fields, field => reached.Push(field.GetValue(live)));
                return bytes;
        }
    }

    private (int Bytes, FieldInfo[] References) ShapeOf(Type type)
    {
        if (!_assemblies.Contains(type.Assembly))
        {
            return (0, []);
        }

        List<FieldInfo> fields = [];
        for (Type? level = type; level is not null; level = level.BaseType)
        {
            fields.AddRange(level.GetFields(Declared | BindingFlags.Instance));
        }

        return (Block * (1 + fields.Count), [.. fields.Where(field => !field.FieldType.IsValueType)]);
    }
}
