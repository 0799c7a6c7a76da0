namespace RateHpc.Cli;

/// <summary>What the reader decided, by file and sheet.</summary>
internal static class ExplanationView
{
    public static Verdict[] Of(IEnumerable<Decision> decisions) =>
        [
            .. decisions
                .GroupBy(decision => decision.Source)
                .Select(group => new Verdict($"{group.Key}:", [.. group.Select(decision => OptionNames.AsFlags(decision.ToString()))])),
        ];

    public static JsonArray Json(IEnumerable<Decision> decisions) =>
        [
            .. decisions.Select(decision => (JsonNode)new JsonObject
            {
                ["source"] = decision.Source,
                ["subject"] = decision.Subject,
                ["decision"] = decision.Outcome,
                ["evidence"] = decision.Evidence.Length == 0 ? null : decision.Evidence,
            }),
        ];
}
