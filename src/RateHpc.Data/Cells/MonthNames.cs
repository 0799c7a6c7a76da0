namespace RateHpc.Data;

/// <summary>The names of months, whole or cut short.</summary>
internal static class MonthNames
{
    /// <summary>In English, German, French, Spanish, Italian, Portuguese, Dutch, the Nordic languages and Polish.</summary>
    private static readonly string[][] Months =
    [
        .. new[]
        {
            "january januar janvier enero gennaio janeiro januari janner tammikuuta styczen",
            "february februar fevrier febrero febbraio fevereiro februari helmikuuta luty",
            "march marz maerz mrz mars marzo marco maart mrt marts maaliskuuta marzec",
            "april avril abril aprile huhtikuuta kwiecien",
            "may mai mayo maggio maio mei maj toukokuuta",
            "june juni juin junio giugno junho kesakuuta czerwiec",
            "july juli juillet julio luglio julho heinakuuta lipiec",
            "august aout agosto augustus augusti elokuuta sierpien",
            "september septembre septiembre settembre setembro syyskuuta wrzesien",
            "october oktober octobre octubre ottobre outubro lokakuuta pazdziernik",
            "november novembre noviembre novembro marraskuuta listopad",
            "december dezember decembre diciembre dicembre dezembro desember joulukuuta grudzien",
        }.Select(names => names.Split(' ')),
    ];

    /// <summary>From 1, or 0 for a word that starts no month's name, or several.</summary>
    public static int NumberOf(string word)
    {
        // It also starts the Finnish for November.
        if (word == "mar")
            return 3;
        bool Fits(string[] names) => word.Length >= 3 && Array.Exists(names, name => name.StartsWith(word, StringComparison.Ordinal));
        int first = Array.FindIndex(Months, Fits);
        return first == Array.FindLastIndex(Months, Fits) ? first + 1 : 0;
    }
}
