<?xml version="1.0"?>
<ruleset name="chash">
 <arg name="extensions" value="php,inc,phpt/php"/>
 <file>bench</file>
 <file>cli</file>
 <file>examples</file>
 <file>library</file>
 <file>scripts</file>
 <file>tests</file>
 <rule ref="PSR12"/>

 <!-- A test is one file: its helpers and classes stand beside the code that uses them. -->
 <rule ref="PSR1.Files.SideEffects">
  <exclude-pattern>/tests/</exclude-pattern>
 </rule>
 <rule ref="PSR1.Classes.ClassDeclaration">
  <exclude-pattern>/tests/</exclude-pattern>
 </rule>
 <!-- Cases read best one to a line. -->
 <rule ref="Generic.Files.LineLength">
  <exclude-pattern>/tests/</exclude-pattern>
 </rule>
 <!-- The phpt format has sections before and after the PHP. -->
 <rule ref="PSR12.Files.FileHeader">
  <exclude-pattern>\.phpt$</exclude-pattern>
 </rule>
</ruleset>
