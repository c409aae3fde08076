import { colorVariables } from '../svg/theme.js';
import { Markup } from '../text/markup.js';

const BASE = `
:root{color-scheme:light;${colorVariables('light')};--gain:#17703c}
@media screen and (prefers-color-scheme:dark){:root{color-scheme:dark;${colorVariables('dark')};--gain:#72d398}}
*{box-sizing:border-box}
[hidden]{display:none!important}
html{font:16px/1.5 system-ui,"Segoe UI",Helvetica,Arial,sans-serif;-webkit-text-size-adjust:100%}
body{max-width:62rem;margin:0 auto;padding:2.5rem 1.5rem 4rem;background:var(--paper);color:var(--ink);overflow-wrap:break-word}
h1{margin:0;font-size:2rem;line-height:1.2;letter-spacing:-.01em}
h2{margin:2.6rem 0 .7rem;padding-bottom:.3rem;border-bottom:1px solid var(--rule);font-size:1.3rem}
h3{margin:1.4rem 0 .5rem;font-size:1rem}
p{max-width:46rem;margin:.6rem 0}
a{color:var(--matched);text-underline-offset:.2em}
small,em,header p{color:var(--muted)}
.note{margin:.1rem 0;font-size:.85rem}
nav{display:flex;flex-wrap:wrap;gap:.3rem 1.2rem;font-size:.9rem}
.group{display:inline-block;max-width:100%;overflow-wrap:anywhere}
thead .group{overflow-wrap:normal}
.group::first-letter{text-transform:uppercase}
h3 .group::first-letter{text-transform:none}
.figures{display:grid;grid-template-columns:repeat(auto-fit,minmax(9rem,1fr));gap:.75rem;margin:1.4rem 0}
.figures div{display:flex;flex-direction:column;padding:.8rem 1rem;border:1px solid var(--rule);border-radius:.5rem;background:var(--panel)}
.figures dt{flex:1;font-size:.85rem}
.figures dd{margin:0;font-size:1.8rem;font-weight:700;line-height:1.3}
.figures small{font-size:1rem;font-weight:400;white-space:nowrap}
.figures .remark{color:var(--muted);font-size:.8rem;font-weight:400}
.proved{padding:.3rem 1rem;border-left:4px solid var(--matched);border-radius:0 .5rem .5rem 0;background:var(--tint)}
.proved ul{margin:0;padding-left:1.1rem}
.proved li{margin:.5rem 0}
.terms{display:grid;grid-template-columns:max-content minmax(0,42rem);gap:.5rem 1.5rem}
.terms dt{font-weight:700}
.terms dd{margin:0}
.cut{padding:.4rem .8rem;border:1px dashed var(--muted);border-radius:.4rem;font-size:.9rem}
.names{display:flex;flex-wrap:wrap;gap:.3rem;margin:.4rem 0 .8rem;padding:0;list-style:none;font-size:.9rem}
.names li{max-width:100%;padding:0 .5rem;border:1px solid var(--rule);border-radius:.3rem}
summary{padding:.2rem 0;cursor:pointer}
figure{margin:0;text-align:center}
`;

const TABLES = `
table{width:100%;border-collapse:collapse;font-size:.92rem;font-variant-numeric:tabular-nums}
th,td{padding:.3rem .7rem;font-weight:400;text-align:left;vertical-align:baseline}
td bdi,tbody th bdi{overflow-wrap:anywhere}
thead th{color:var(--muted);font-size:.82rem;font-weight:700}
.n{text-align:right;white-space:nowrap}
thead .n{white-space:normal}
.narrow{max-width:36rem;margin:1rem 0}
.scroll{max-height:32rem;overflow:auto;border:1px solid var(--rule);border-radius:.5rem}
.scroll thead th{position:sticky;top:0;background:var(--panel)}
.scroll tbody tr{border-top:1px solid var(--rule)}
.scroll .n+td,.scroll .n+th:not(.n){padding-left:2rem}
.searched tbody th{font-weight:600}
.searched small{margin-left:.4rem}
.rosters td:nth-child(2){width:55%}
.change{white-space:nowrap}
.change::before{display:inline-block;width:1.2em;content:"=";font-size:.8em}
.placed,.better{color:var(--gain)}
.placed::before,.better::before{content:"▲"}
.unplaced,.worse{color:var(--blocking)}
.unplaced::before,.worse::before{content:"▼"}
.mixed::before{content:"◆"}
.tied::before{content:"≈"}
.columns{display:grid;grid-template-columns:repeat(auto-fit,minmax(min(20rem,100%),1fr));gap:1.5rem 3rem;align-items:start}
.histogram{max-width:36rem;table-layout:fixed}
.histogram caption{padding:.3rem 0;font-weight:700;text-align:left}
.histogram th,.histogram td{padding:.12rem .6rem .12rem 0;white-space:nowrap}
.histogram th:first-child{width:5.6rem;color:var(--muted)}
.histogram tfoot tr{border-top:1px solid var(--rule)}
.bar{display:inline-block;width:max(2px,calc((100% - 3.2rem)*var(--share)/100));height:.85rem;margin-right:.4rem;vertical-align:-.1rem;print-color-adjust:exact;forced-color-adjust:none}
.bar.now{background:var(--matched)}
.bar.stable{border:1px solid var(--muted);background:var(--rule)}
#controls{display:flex;flex-wrap:wrap;gap:.5rem;align-items:center;margin:.8rem 0}
input,select{max-width:100%;padding:.4rem .7rem;border:1px solid var(--line);border-radius:.4rem;background:var(--paper);color:inherit;font:inherit}
input{flex:0 1 20rem;min-width:0}
output{color:var(--muted);font-size:.9rem}
`;

const MEDIA = `
@media screen and (max-width:36rem){
body{padding:1.5rem 1rem 3rem}
h1{font-size:1.6rem}
th,td{padding:.3rem .45rem}
.scroll .n+td,.scroll .n+th:not(.n){padding-left:.7rem}
.searched small{display:block;margin:0}
.rosters thead{display:none}
.rosters tr{display:flex;flex-wrap:wrap}
.rosters tbody th{flex:1 1 40%}
.rosters td:nth-child(2){order:1;width:100%;padding-top:0}
.histogram thead th{white-space:normal}
input,select{flex:1 1 100%}
.terms{grid-template-columns:minmax(0,1fr);gap:0}
.terms dd{margin-bottom:.6rem}
}
@page{margin:16mm 15mm;@bottom-right{content:counter(page) " / " counter(pages);font:8pt sans-serif}}
@media print{
html{font-size:10pt}
body{max-width:none;padding:0}
nav,input,select{display:none}
h2{margin-top:1.6rem}
h2,h3,h2+p,summary,.lead,#controls{break-after:avoid}
tr,figure,#changes table,.histogram,.figures,.proved,.terms{break-inside:avoid}
summary{list-style:none}
figure svg{max-height:230mm}
.long{max-width:none;columns:2;column-gap:8mm}
.long table{font-size:7.5pt;line-height:1.35}
.long thead th{font-size:inherit}
.long .scroll th,.long .scroll td,.long .scroll .n+td,.long .scroll .n+th:not(.n){padding-inline:.4rem}
.names{gap:.15rem;font-size:.8rem}
.scroll{max-height:none;overflow:visible;border:0}
.scroll thead th{position:static}
.scroll td,.scroll th{padding-block:.08rem}
}
`;

export const STYLE = new Markup(BASE + TABLES + MEDIA);
