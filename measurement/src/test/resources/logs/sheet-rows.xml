<row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1" t="inlineStr"><is><t>x [mm]</t></is></c></row>
<row r="2"><c><v>0</v></c><c><f>A2+1</f><v>1</v></c></row>
<row r="4"><c><v>0.5</v></c><c t="b"><v>1</v></c></row>
