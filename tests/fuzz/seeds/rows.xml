<row r="1"><c r="A1" t="s"><v>0</v></c><c t="s"><v>1</v></c></row><row><c s="1"><v>0</v></c><c><v>0</v></c></row><row><c s="1"><v>0.01</v></c><c t="inlineStr"><is><r><t>1,5</t></r></is></c></row>
