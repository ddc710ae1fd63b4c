using System.Globalization;
using System.Text.RegularExpressions;
using static SatDD.Design.Export.Routine;

namespace SatDD.Design.Export;

internal sealed partial class MatlabDialect(string wanted) : Dialect
{
    private readonly string name = Identifier().IsMatch(wanted) ? wanted : "controller";

    public override string Write(Routine routine) => $$"""
        function [inputs, self] = {{name}}(measured, self)
        {{Heading(routine, "%", $"Call [inputs, self] = {name}(measured, self), at first with self = [].")}}

        if nargin < 2 || isempty(self)
            self = struct();
            {{Lines(4, [.. routine.Settings.Select(setting => $"self.{setting.Name} = {Number(setting.Usual)}; % {setting.Meaning}"), "self.started = false;"])}}
            self.memory = zeros({{routine.Memory}}, 1);
        end

        if numel(measured) ~= {{routine.Measured.Count}}
            error('The controller takes {{routine.Measured.Count}} measurements.');
        end

        measured = double(measured);
        inputs = [{{string.Join("; ", routine.Resting.Select(Number))}}];
        if {{Own(Doubt(routine))}} ~= 0.0
            return
        end

        if ~self.started
            {{Lines(4, [.. routine.Start.Select(Statement), "self.started = true;"])}}
        end

        {{Lines(0, routine.Step.Select(Statement))}}
        end

        function value = clip(value, low, high)
        value = min(max(value, low), high);
        end
        """;

    private static string Statement((string Target, string Formula) line) => Own($"{line.Target} = {line.Formula};");

    private static string Own(string code) => Index().Replace(
        SettingName().Replace(code, "self.$1").Replace("memory[", "self.memory[").Replace("least(", "min(").Replace("most(", "max("),
        match => $"({int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture) + 1})");

    [GeneratedRegex(@"\[(\d+)\]")]
    private static partial Regex Index();

    /// <summary>A name that hides no function that the file calls.</summary>
    [GeneratedRegex(@"\A(?!(clip|min|max|zeros|double|struct|error|end)\z)[A-Za-z][A-Za-z0-9_]{0,62}\z")]
    private static partial Regex Identifier();
}
