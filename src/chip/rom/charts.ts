/**
 * What each ROM shows at each code: 16 codes a line, from 0x10. Sources: the code charts of Hitachi's HD44780U (A00, A02),
 * Sitronix's ST7066U-0B (European) and ST7066U-0T (Cyrillic). U+FFFD stands for a shape that Unicode has no character for.
 */
export const ROM_NAMES = ['a00', 'a02', 'european', 'cyrillic'] as const;
export type RomName = (typeof ROM_NAMES)[number];

export const FIRST_ROM_CODE = 0x10;
export const NO_CHARACTER = '\uFFFD';

export const CHARTS: Record<RomName, readonly string[]> = {
  a00: [
    '                ', // 10
    ' !"#$%&\'()*+,-./', // 20
    '0123456789:;<=>?', // 30
    '@ABCDEFGHIJKLMNO', // 40
    'PQRSTUVWXYZ[¥]^_', // 50
    '`abcdefghijklmno', // 60
    'pqrstuvwxyz{|}→←', // 70
    '                ', // 80
    '                ', // 90
    ' ｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ', // A0
    'ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ', // B0
    'ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ', // C0
    'ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞ°', // D0
    'αäβεμσρg√⁻jˣ¢£ñö', // E0
    'pqθ∞ΩüΣπ�y千万円÷ █', // F0
  ],
  a02: [
    '▶◀“”⏫⏬●↲↑↓→←≤≥▲▼', // 10
    ' !"#$%&\'()*+,-./', // 20
    '0123456789:;<=>?', // 30
    '@ABCDEFGHIJKLMNO', // 40
    'PQRSTUVWXYZ[\\]^_', // 50
    '`abcdefghijklmno', // 60
    'pqrstuvwxyz{|}~⌂', // 70
    'БДЖЗИЙЛПУЦЧШЩЪЫЭ', // 80
    'α♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩', // 90
    '⏸¡¢£¤¥¦§ƒ©ª«ЮЯ®‘', // A0
    '°±²³₧µ¶·ω¹º»¼½¾¿', // B0
    'ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ', // C0
    'ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß', // D0
    'àáâãäåæçèéêëìíîï', // E0
    'ðñòóôõö÷øùúûüýþÿ', // F0
  ],
  european: [
    '±≡⎲⎳⎛⎝⎞⎠⎰⎱≈∫₌∼²³', // 10
    ' !"#$%&\'()*+,-./', // 20
    '0123456789:;<=>?', // 30
    '@ABCDEFGHIJKLMNO', // 40
    'PQRSTUVWXYZ[\\]^_', // 50
    '‘abcdefghijklmno', // 60
    'pqrstuvwxyz{|}~Δ', // 70
    'ÇüéâäàåçêëèïîìÄÅ', // 80
    'ÉæÆôöòûùÿÖÜñÑªº¿', // 90
    'áíóú¢£¥₧ƒ¡ÃãÕõØø', // A0
    '˙¨°`´½¼×÷≤≥«»≠√‾', // B0
    '⌠⌡∞◸↵↑↓→←┌┐└┘·®©', // C0
    '™†§¶Γ◿ΘΛΞΠΣΥΦΨΩα', // D0
    'βγδεζηθικλμνξπρσ', // E0
    'τυχψω▼▶◀𝐑↤𝐅⇥▯━🆂🅿', // F0
  ],
  cyrillic: [
    '                ', // 10
    ' !"#$%&\'()*+,-./', // 20
    '0123456789:;<=>?', // 30
    '@ABCDEFGHIJKLMNO', // 40
    'PQRSTUVWXYZ[¢]^_', // 50
    '`abcdefghijklmno', // 60
    'pqrstuvwxyz���↵�', // 70
    '                ', // 80
    '                ', // 90
    'БГЁЖЗИЙЛПУФЧШЪЫЭ', // A0
    'ЮЯбвгёжзийклмнпт', // B0
    'чшъыьэюя«»„”№¿ƒ£', // C0
    '�������ⅠⅡ↑↓⇤⇥��·', // D0
    'ДЦЩдфцщ´¨˜éçĳ🔔◌○', // E0
    '¼⅓½¾���������§¶█', // F0
  ],
};

/** Codes that read as a character but are never chosen for it: A00's tall g, j, p, q and y, and its superscript "-1". */
export const DECODE_ONLY: Partial<Record<RomName, readonly number[]>> = { a00: [0xe7, 0xe9, 0xea, 0xf0, 0xf1, 0xf9] };

const CYRILLIC_AS_LATIN_CAPITALS = 'АA ВB СC ЕE НH КK МM ОO РP ТT ХX';

/** Pairs: a character with no code of its own, then the chart's character that has the same shape. */
export const SHARED_SHAPES: Record<RomName, string> = {
  a00: '·･ ﾟ° ßβ \u00B5μ Ⱡ£ Θθ ϴθ ∑Σ',
  a02: `ГΓ θΘ ‖⏸ ᴼ° μ\u00B5 ΦØ ФØ βß ∑Σ ${CYRILLIC_AS_LATIN_CAPITALS}`,
  european: '¯‾ ↲↵ •· ●· ⋅· ßβ \u00B5μ ∑Σ',
  cyrillic: `аa Ьb сc еe оo рp хx уy ${CYRILLIC_AS_LATIN_CAPITALS}`,
};
